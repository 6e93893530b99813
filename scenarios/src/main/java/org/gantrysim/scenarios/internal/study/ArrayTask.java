package org.gantrysim.scenarios.internal.study;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.scenarios.Monitor;
import org.gantrysim.scenarios.internal.experiments.Workers;

/**
 * One task of a job array. Its file holds the study's fingerprint and then the numbers of its runs,
 * a line each; beside it lies the study's text as it was submitted, which later edits do not touch.
 */
public final class ArrayTask {
  private static final String MAIN = "org.gantrysim.scenarios.internal.cli.Main";
  private static final String STUDY_TEXT = "submitted.yaml";

  /** The options of this JVM that a task inherits: memory, collector, and system properties. */
  private static final Pattern INHERITED =
      Pattern.compile(
          "-Xm[sx].*|-Xss.*|-XX:\\+Use\\w+GC|-XX:\\w+RAMPercentage=.*|-XX:TieredStopAtLevel=.*|-D(?!gantry\\.terminal).*");

  /** Later Javas warn of the solver's native code and its use of Unsafe. */
  private static final List<String> ACCESS =
      List.of("--enable-native-access=ALL-UNNAMED", "-Dsun.misc.unsafe.memory.access=allow");

  private ArrayTask() {}

  /** Writes the files of a submission, with the runs in equal stretches, and returns its script. */
  static Path prepare(
      Grid study, RunStore store, Path out, Path submission, BitSet runs, int tasks) {
    OutputFiles files = new OutputFiles(study.inputs());
    files.write(submission.resolve(STUDY_TEXT), study.text());
    String fingerprint = store.fingerprint();
    PrimitiveIterator.OfInt next = runs.stream().iterator();
    long count = runs.cardinality();
    for (int task = 0; task < tasks; task++) {
      long share = count * (task + 1) / tasks - count * task / tasks;
      files.writeText(
          file(submission, task),
          writer -> {
            writer.write(fingerprint + "\n");
            for (long written = 0; written < share; written++) {
              writer.write(next.nextInt() + "\n");
            }
          });
    }
    files.write(script(submission), scriptText(study, out, submission));
    return script(submission);
  }

  static Path script(Path submission) {
    return submission.resolve("task.sh");
  }

  static Path file(Path submission, int task) {
    return submission.resolve("task-" + task + ".runs");
  }

  /** A task starts where the study was started, so that its messages name the same paths. */
  private static String scriptText(Grid study, Path out, Path submission) {
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    words.addAll(ACCESS);
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(INHERITED.asMatchPredicate())
        .filter(option -> !ACCESS.contains(option))
        .forEach(words::add);
    String classPath =
        ProgramVersion.classPath().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    words.addAll(List.of("-cp", classPath, MAIN, "study", "--out=" + out));
    return "#!/bin/sh\n"
        + localeLines()
        + "cd "
        + quote(Path.of("").toAbsolutePath().toString())
        + " || exit\n"
        + "exec "
        + words.stream().map(ArrayTask::quote).collect(Collectors.joining(" "))
        + " \\\n"
        + "  --threads=\"${SLURM_CPUS_PER_TASK:-1}\" \\\n"
        + "  "
        + quote("--task=" + submission.resolve("task-"))
        + "\"$SLURM_ARRAY_TASK_ID.runs\" \\\n"
        + "  -- "
        + quote(study.file().toString())
        + "\n";
  }

  /**
   * Java needs a UTF-8 locale to open a file whose name is not ASCII. A task inherits no locale
   * under {@code --export=NONE}, and its node may lack C.UTF-8 or the user's own.
   */
  private static String localeLines() {
    String own =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .map(name -> System.getenv().getOrDefault(name, ""))
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("C");
    return "for LC_ALL in "
        + quote(own)
        + " en_US.UTF-8 C.UTF-8; do\n"
        + "  export LC_ALL\n"
        + "  [ \"$(locale charmap 2>/dev/null)\" != UTF-8 ] || break\n"
        + "done 2>/dev/null\n";
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }

  static int[] runs(Path taskFile) throws IOException {
    try (Stream<String> lines = Files.lines(taskFile)) {
      return lines.skip(1).mapToInt(Integer::parseInt).toArray();
    }
  }

  /**
   * Does a task's runs, and returns whether all finished. A requeued task skips those it has done.
   */
  public static boolean run(
      Path studyFile, Path out, Path taskFile, Workers workers, Monitor monitor)
      throws IOException {
    Grid study =
        StudyFile.read(
            studyFile,
            Files.readString(taskFile.resolveSibling(STUDY_TEXT)),
            List.of(),
            monitor::say);
    RunStore store = new RunStore(study, out, ProgramVersion.current());
    try (Stream<String> lines = Files.lines(taskFile)) {
      if (!lines.findFirst().equals(Optional.of(store.fingerprint()))) {
        throw new InputException(
            "a trace, a site or the program has changed since this task was submitted; run the study again");
      }
    }
    int[] runs = runs(taskFile);
    try (Monitor.Meter meter = monitor.follow(runs.length)) {
      workers.forEach(
          runs.length,
          at -> {
            if (store.outcome(runs[at]).isEmpty()) {
              store.execute(runs[at]);
            }
            meter.step();
          });
    }
    return Arrays.stream(runs).allMatch(run -> store.outcome(run).isPresent());
  }
}
