package org.gantrysim;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.Policies;
import org.gantrysim.scenarios.internal.cli.Main;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the README and the pages under docs to the product. */
class ManualTest {
  private static final Path ROOT = SharedData.root();
  private static final Pattern SHELL_BLOCK = Pattern.compile("(?ms)^```sh\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)");

  static List<String> docs() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return files
          .map(file -> ROOT.relativize(file).toString())
          .filter(name -> name.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  @Test
  void commandsOfTheReadmeRun(@TempDir Path folder) throws Exception {
    runCommands("README.md", folder);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("docs")
  void commandsOfTheDocsRun(String page, @TempDir Path folder) throws Exception {
    runCommands(page, folder);
  }

  /** A page's shell blocks run in order, in a folder of their own that has the examples. */
  private static void runCommands(String page, Path folder) throws Exception {
    List<String> blocks =
        SHELL_BLOCK
            .matcher(Files.readString(ROOT.resolve(page)))
            .results()
            .map(block -> block.group(1))
            .toList();
    Path launcher = folder.resolve("gantry");
    Files.writeString(
        launcher,
        "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC "
            + Main.class.getName()
            + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    Path log = folder.resolve("log");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-exc", "cp -R \"$EXAMPLES\" examples\n" + String.join("", blocks))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    shell.environment().put("EXAMPLES", ROOT.resolve("examples").toString());

    Process process = shell.start();

    assertThat(process.waitFor(5, MINUTES)).isTrue();
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = "README.md")
  @MethodSource("docs")
  void linksLeadToFiles(String page) throws IOException {
    Path file = ROOT.resolve(page);

    assertThat(
            LINK.matcher(Files.readString(file))
                .results()
                .map(link -> file.resolveSibling(link.group(1))))
        .allMatch(Files::exists);
  }

  @Test
  void everyPolicyIsOnThePageForChoosingOne() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/choosing-a-policy.md"));

    assertThat(Policies.all())
        .filteredOn(policy -> policy.getClass().getName().startsWith("org.gantrysim.policies."))
        .isNotEmpty()
        .allSatisfy(policy -> assertThat(page).contains("`" + policy.name() + "`"));
  }
}
