package org.gantrysim.scenarios.internal.study;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.PolicyException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;

/**
 * The finished runs of a study, a file each, named by a digest of the run's inputs and the program.
 * A file appears whole or not at all, so any number of threads and machines may share the folder.
 */
final class RunStore {
  private static final String FOLDER = "store";
  private static final String FINISHED = ".json";
  private static final String FAILED = ".failed";
  private static final List<String> JOBS = List.of(".jobs.csv", ".as-traced.jobs.csv");
  private static final int OTHER_RUNS_READ = 100;

  private final Grid study;
  private final Path folder;
  private final String program;
  private final OutputFiles files = new OutputFiles(List.of());

  RunStore(Grid study, Path out, String program) {
    this.study = study;
    this.folder = out.resolve(FOLDER);
    this.program = program;
  }

  Path folder() {
    return folder;
  }

  /** Equal in two processes only if they mean the same runs by the same numbers. */
  String fingerprint() {
    return Digest.of(
        IntStream.range(0, study.cells().size()).mapToObj(this::key).collect(Collectors.joining()));
  }

  private String key(int run) {
    return Digest.of(program + "\n" + study.inputsOf(run));
  }

  private Path file(int run, String suffix) {
    String key = key(run);
    return folder.resolve(key.substring(0, 2)).resolve(key.substring(2) + suffix);
  }

  /** Does a run, and stores its outcome, or else why it failed. */
  void execute(int run) {
    RunOutcome outcome;
    try {
      outcome = study.execute(run, (schedule, number) -> keep(run, schedule, number));
    } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError e) {
      files.write(file(run, FAILED), reason(e));
      return;
    }
    files.writeBytes(
        file(run, FINISHED), out -> StoredRun.write(outcome, program, study.inputsOf(run), out));
  }

  /** The jobs are written before the outcome, so that a run that is finished has them. */
  private void keep(int run, Schedule schedule, int number) {
    if (number < study.schedulesKept(run)) {
      files.writeText(file(run, JOBS.get(number)), out -> RunReport.writeJobs(schedule, out));
    }
  }

  private Stream<Path> keptJobs(int run) {
    return JOBS.stream().limit(study.schedulesKept(run)).map(suffix -> file(run, suffix));
  }

  /** The files of jobs that the study keeps of a run, as paths from the output folder. */
  List<String> jobsFiles(int run) {
    return keptJobs(run)
        .map(
            file ->
                FOLDER + "/" + folder.relativize(file).toString().replace(File.separatorChar, '/'))
        .toList();
  }

  private static String reason(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; lower --threads, or raise the heap, as in JAVA_OPTS=-Xmx8g";
    }
    boolean expected = failure instanceof InputException || failure instanceof PolicyException;
    return expected ? String.valueOf(failure.getMessage()) : failure.toString();
  }

  /**
   * A run's outcome. A file that a crash of the machine left damaged counts as missing, and so does
   * a run without the jobs that it should keep.
   */
  Optional<RunOutcome> outcome(int run) {
    if (keptJobs(run).anyMatch(file -> file.toFile().length() == 0)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          StoredRun.read(Files.readAllBytes(file(run, FINISHED)), study.inputsOf(run)));
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  /** Why a run failed when it was last tried. */
  Optional<String> failure(int run) {
    try {
      return Optional.of(Files.readString(file(run, FAILED)));
    } catch (IOException missing) {
      return Optional.empty();
    }
  }

  /** Whether a run has left a file, for counting progress. */
  boolean attempted(int run) {
    return Files.exists(file(run, FINISHED)) || Files.exists(file(run, FAILED));
  }

  /** The runs without an outcome, at a bit each. */
  BitSet missing() {
    BitSet missing = new BitSet();
    for (int run = 0; run < study.runs(); run++) {
      missing.set(run, outcome(run).isEmpty());
    }
    return missing;
  }

  /** For a study that has no run stored: why those that are in the folder do not count, if any. */
  Optional<String> otherRuns() throws IOException {
    List<Path> some;
    try (Stream<Path> stored = Files.walk(folder, 2)) {
      some =
          stored.filter(path -> path.toString().endsWith(FINISHED)).limit(OTHER_RUNS_READ).toList();
    }
    boolean byUser = false;
    for (Path run : some) {
      byUser |= Files.readString(run, StandardCharsets.ISO_8859_1).contains(WorkloadReader.BY_USER);
    }
    boolean inBlocks =
        study.cells().stream()
            .anyMatch(cell -> cell.workload().identity().contains(WorkloadReader.IN_BLOCKS));
    String why =
        byUser && inBlocks
            ? "that were resampled by user, and this study resamples in blocks (resample: users repeats those draws)"
            : "of other inputs or another version of Gantry";
    return some.isEmpty()
        ? Optional.empty()
        : Optional.of(folder + " holds runs " + why + "; they are kept, and not used");
  }

  /** Removes the runs of policy objects, since no digest can tell whether an object is the same. */
  void forgetObjects() {
    BitSet runs = new BitSet();
    IntStream.range(0, study.runs())
        .filter(run -> !study.cell(run).policy().registered())
        .forEach(runs::set);
    forget(runs);
  }

  /** Removes what earlier attempts at these runs left, so that it is not taken for news. */
  void forget(BitSet runs) {
    for (int run = runs.nextSetBit(0); run >= 0; run = runs.nextSetBit(run + 1)) {
      file(run, FAILED).toFile().delete();
      file(run, FINISHED).toFile().delete();
      for (String jobs : JOBS) {
        file(run, jobs).toFile().delete();
      }
    }
  }

  /** Removes the half-written files of a process that was killed. Nothing may be writing. */
  void sweep(Path out) throws IOException {
    try (Stream<Path> results = Files.list(out);
        Stream<Path> stored = Files.walk(folder, 2)) {
      Stream.concat(results, stored)
          .filter(path -> String.valueOf(path.getFileName()).matches("\\.gantry-\\w+\\.tmp"))
          .forEach(path -> path.toFile().delete());
    }
  }
}
