package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's own logic, in a checkout whose Maven and Java are stand-ins. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String MAVEN =
      """
      echo built >>../builds; echo noise; cat >/dev/null
      [ ! -e broken ] || exit 1
      mkdir -p scenarios/target/lib
      touch scenarios/target/lib/library.jar scenarios/target/scenarios-1.jar
      """;
  private static final String JAVA = "echo $$; printf '%s\\n' \"$@\"; cat; exit 7\n";

  @TempDir Path folder;
  private Path checkout;

  @BeforeEach
  void makeACheckout() throws IOException {
    checkout = folder.toRealPath().resolve("my checkout");
    for (String script : List.of("gantry", "scenarios/src/dist/bin/gantry")) {
      write(checkout.resolve(script), Files.readString(SharedData.root().resolve(script)));
    }
    for (String source : List.of("pom.xml", "scenarios/pom.xml", "scenarios/src/main/A.java")) {
      write(checkout.resolve(source), "");
    }
    write(folder.resolve("input"), "the input");
    write(folder.resolve("bin/mvn"), "#!/bin/sh\n" + MAVEN);
    write(folder.resolve("bin/java"), "#!/bin/sh\n" + JAVA);
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my checkout/gantry"));
  }

  @Test
  void buildsAndThenBecomesJavaWithItsArgumentsAndInputIntact() throws Exception {
    Process process = launch("run", "a trace *");

    List<String> lines = output(process).lines().toList();

    assertThat(lines)
        .startsWith(Long.toString(process.pid()))
        .contains("-Xmx1g", "--enable-native-access=ALL-UNNAMED")
        .doesNotContain("noise")
        .endsWith("org.gantrysim.scenarios.internal.cli.Main", "run", "a trace *", "the input");
    assertThat(lines.get(lines.indexOf("-cp") + 1))
        .startsWith(checkout.toString())
        .endsWith("/scenarios-1.jar:mine.jar");
    assertThat(process.waitFor()).isEqualTo(7);
  }

  @Test
  void buildsOnceForManyCommandsAndAgainWhenASourceChanges() throws Exception {
    for (Process process : List.of(launch(), launch())) {
      assertThat(output(process)).contains("the input");
    }
    output(launch());
    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(1);

    Files.setLastModifiedTime(
        checkout.resolve("scenarios/src/main/A.java"), FileTime.from(Instant.now().plusSeconds(5)));
    output(launch());

    assertThat(Files.readAllLines(folder.resolve("builds"))).hasSize(2);
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    write(checkout.resolve("broken"), "");

    Process process = launch();

    assertThat(output(process)).isEmpty();
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(folder.resolve("errors")).content().contains("noise", "the build failed");
    assertThat(checkout.resolve("scenarios/target/launcher.lock")).doesNotExist();
  }

  private Process launch(String... arguments) throws IOException {
    ProcessBuilder launcher = new ProcessBuilder("bin/link").directory(folder.toFile());
    launcher.command().addAll(List.of(arguments));
    launcher.environment().keySet().removeAll(List.of("JAVA_HOME", "GANTRY_CACHE"));
    launcher.environment().merge("PATH", folder.resolve("bin") + ":", (path, bin) -> bin + path);
    launcher.environment().put("JAVA_OPTS", "-Xss2m -Xmx1g");
    launcher.environment().put("GANTRY_CLASSPATH", "mine.jar");
    return launcher
        .redirectInput(folder.resolve("input").toFile())
        .redirectError(folder.resolve("errors").toFile())
        .start();
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  private static void write(Path file, String content) throws IOException {
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, content).toFile().setExecutable(true)).isTrue();
  }
}
