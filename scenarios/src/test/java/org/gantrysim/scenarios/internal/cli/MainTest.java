package org.gantrysim.scenarios.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The program as a process: its streams, its environment and signals. */
@DisabledOnOs(OS.WINDOWS)
class MainTest {
  private static final String LONG_OUTPUT = "generate poisson --jobs 20000 --processors 4 --out -";

  @TempDir private Path folder;

  private ProcessBuilder gantry(String words) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
            java, "-cp", System.getProperty("java.class.path"), Main.class.getName());
    builder.command().addAll(List.of(words.split(" ")));
    return builder.directory(folder.toFile());
  }

  private static String errors(Process process) throws IOException {
    return new String(process.getErrorStream().readAllBytes(), UTF_8);
  }

  @Test
  void aReaderThatHasSeenEnoughIsNoError() throws Exception {
    Process process = gantry(LONG_OUTPUT).start();
    assertThat(process.getInputStream().read()).isPositive();
    process.getInputStream().close();
    assertThat(errors(process)).doesNotContain("gantry:", "Exception");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aFullDiskIsAnError() throws Exception {
    File full = new File("/dev/full");
    assumeThat(full).exists();
    Process process = gantry(LONG_OUTPUT).redirectOutput(full).start();
    assertThat(errors(process)).contains("did not take the whole result");
    assertThat(process.waitFor()).isOne();
  }

  @Test
  void aStoppedStudySaysHowToResume() throws Exception {
    Files.writeString(
        folder.resolve("s.yaml"),
        "workloads: { m: { model: poisson, jobs: 100000, processors: 8 } }\nreplications: 1000");
    Process process = gantry("study s.yaml --threads 1 --out kept").start();
    try (BufferedReader errors = process.errorReader(UTF_8)) {
      assertThat(errors.lines().anyMatch(line -> line.endsWith("to do"))).isTrue();
      process.toHandle().destroy();
      assertThat(errors.lines().toList())
          .anyMatch(line -> line.matches("gantry: stopped.* kept in kept; run the same command.*"));
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  @Test
  void aMissingJarStopsTheCommand() throws Exception {
    ProcessBuilder builder = gantry("policies");
    builder.environment().put("GANTRY_CLASSPATH", ".:mine.jar");
    Process process = builder.start();
    assertThat(errors(process)).startsWith("gantry: GANTRY_CLASSPATH: \"mine.jar\" does not exist");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"none/*, folder that does not exist", "*.jar, only wildcard", "a.txt, read as a jar"})
  void refusesAnEntryThatJavaWouldSkip(String entry, String fault) throws IOException {
    Files.writeString(folder.resolve("a.txt"), "text");
    assertThat(UserClassPath.fault(folder + "/" + entry)).get().asString().contains(fault);
  }

  @Test
  void takesJarsFoldersWildcardsAndEmptyEntries() throws IOException {
    Path jar = folder.resolve("my policy.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("a"));
    }
    assertThat(UserClassPath.fault(":" + jar + ":" + folder + ":" + folder + "/*:*:")).isEmpty();
  }

  @Test
  void aStackTraceKeepsItsIndentsButNotATabInItsMessage() {
    StringWriter shown = new StringWriter();
    new IllegalStateException("a\tb").printStackTrace(new PrintWriter(new TerminalWriter(shown)));
    assertThat(shown.toString()).containsOnlyOnce("\\x09").contains("a\\x09b\n\tat ");
  }
}
