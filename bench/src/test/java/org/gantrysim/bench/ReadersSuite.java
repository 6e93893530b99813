package org.gantrysim.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.formats.tables.CsvRows;
import org.gantrysim.workloads.internal.text.Row;
import org.gantrysim.workloads.internal.text.Source;

/** How fast sacct and CSV are read beside SWF, and how the time grows with the rows. */
public final class ReadersSuite implements Suite {
  private static final int ROWS = 1_000_000;
  private static final int ROUNDS = 3;
  private static final int PROCESSORS = 1024;
  private static final List<String> FORMATS = List.of("SWF", "CSV", "CSV with dates", "sacct");

  @Override
  public void run(Section section) throws IOException, InterruptedException {
    section.heading("Reading traces");
    section.paragraph(
        """
        The same seeded jobs are written in each format, plain. "Process" is the wall time of \
        `gantry run TRACE --platform 1024 --policy fcfs --json`; "reader" is `Trace.read` alone in \
        a warm JVM, which leaves out the start-up and the replay that all formats share. Each is \
        the median of 3 rounds, taken in turns.
        """);
    Path[] large = write(ROWS);
    Path[] small = write(ROWS / 10);
    section.table(
        "Format", "Measure", "1,000,000 rows, s", "x SWF", "Target", "x 100,000 rows", "Target");
    rows(section, "process", processes(large), processes(small));
    rows(section, "reader", readers(large, ROWS), readers(small, ROWS / 10));
    splitters(section, large[FORMATS.indexOf("CSV")]);
  }

  /** Gantry's own splitter is worth its upkeep only while it is twice as fast as the library. */
  private static void splitters(Section section, Path csv) throws IOException {
    double[] own = new double[ROUNDS];
    double[] library = new double[ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      long began = System.nanoTime();
      long fields = splitOwn(csv);
      long between = System.nanoTime();
      if (splitWithLibrary(csv) != fields) {
        throw new IllegalStateException(csv + ": the splitters disagree");
      }
      own[Math.max(round, 0)] = (between - began) / 1e9;
      library[Math.max(round, 0)] = (System.nanoTime() - between) / 1e9;
    }
    double ratio = Measure.median(library) / Measure.median(own);
    section.table("Step", "Gantry, s", "Commons CSV, s", "x Gantry", "Target");
    section.row(
        "splitting 1,000,000 rows of CSV",
        Section.number(Measure.median(own), 2),
        Section.number(Measure.median(library), 2),
        Section.number(ratio, 1),
        Section.atLeast(ratio, 2));
  }

  private static long splitOwn(Path csv) throws IOException {
    try (InputStream in = Files.newInputStream(csv)) {
      Row row = new Row();
      CsvRows rows = new CsvRows(Source.of(in, csv.toString(), null).lines(), row, ",");
      long fields = 0;
      while (rows.next()) {
        fields += row.size();
      }
      return fields;
    }
  }

  private static long splitWithLibrary(Path csv) throws IOException {
    try (CSVParser parser = CSVParser.parse(csv, StandardCharsets.UTF_8, CSVFormat.DEFAULT)) {
      return parser.stream().mapToLong(CSVRecord::size).sum();
    }
  }

  private static void rows(Section section, String measure, double[] large, double[] small) {
    for (int format = 0; format < FORMATS.size(); format++) {
      double ratio = large[format] / large[0];
      double growth = large[format] / small[format];
      section.row(
          FORMATS.get(format),
          measure,
          Section.number(large[format], 2),
          Section.number(ratio, 2),
          format == 0 ? "" : Section.atMost(ratio, 4),
          Section.number(growth, 1),
          Section.atMost(growth, 12));
    }
  }

  private static double[] processes(Path[] traces) throws IOException, InterruptedException {
    return Measure.sideBySide(
        ROUNDS,
        Stream.of(traces)
            .map(
                trace ->
                    Measure.gantry(
                        "", "run", trace, "--platform", PROCESSORS, "--policy", "fcfs", "--json"))
            .toArray(ProcessBuilder[]::new));
  }

  /** A small trace is read many times in a round, so that each round meets as much garbage. */
  private static double[] readers(Path[] traces, int rows) {
    int reads = ROWS / rows;
    double[][] times = new double[traces.length][ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      for (int format = 0; format < traces.length; format++) {
        long began = System.nanoTime();
        for (int read = 0; read < reads; read++) {
          if (Trace.read(traces[format]).workload().size() != rows) {
            throw new IllegalStateException(traces[format] + " lost jobs");
          }
        }
        times[format][Math.max(round, 0)] = (System.nanoTime() - began) / 1e9 / reads;
      }
    }
    return Stream.of(times).mapToDouble(Measure::median).toArray();
  }

  private static Path[] write(int rows) throws IOException {
    Path folder = Measure.scratch();
    Path[] files =
        Stream.of(".swf", ".csv", "-dates.csv", ".sacct")
            .map(end -> folder.resolve("readers-" + rows + end))
            .toArray(Path[]::new);
    try (Writer swf = Files.newBufferedWriter(files[0]);
        Writer csv = Files.newBufferedWriter(files[1]);
        Writer dates = Files.newBufferedWriter(files[2]);
        Writer sacct = Files.newBufferedWriter(files[3])) {
      csv.write("id,release,runtime,width,estimate,user,partition\n");
      dates.write("Job;Submit;Duration;CPUs;Walltime;User;Partition\n");
      sacct.write("JobID|User|Partition|Submit|Start|End|Elapsed|Timelimit|NCPUS|NNodes|State\n");
      Random random = new Random(1);
      long release = 1_700_000_000;
      for (int id = 1; id <= rows; id++) {
        release += random.nextInt(600);
        int wait = random.nextInt(3600);
        int runtime = 1 + random.nextInt(1 << (5 + random.nextInt(13)));
        int limit = (runtime / 3600 + 1 + random.nextInt(4)) * 3600;
        int width = 1 << random.nextInt(7);
        int user = 1 + random.nextInt(300);
        swf.write(
            line(
                " ",
                id,
                release,
                wait,
                runtime,
                width,
                "-1 -1",
                width,
                limit,
                "-1 1",
                user,
                "-1 -1 -1 1 -1 -1"));
        csv.write(line(",", id, release, runtime, width, limit, "user" + user, "batch"));
        dates.write(
            line(
                ";",
                id,
                date(release),
                clock(runtime),
                width,
                clock(limit),
                "user" + user,
                "batch"));
        sacct.write(
            line(
                "|",
                id,
                "user" + user,
                "batch",
                date(release),
                date(release + wait),
                date(release + wait + runtime),
                clock(runtime),
                clock(limit),
                width,
                1,
                "COMPLETED"));
      }
    }
    return files;
  }

  private static String line(String delimiter, Object... fields) {
    return Stream.of(fields).map(String::valueOf).collect(Collectors.joining(delimiter, "", "\n"));
  }

  private static String date(long seconds) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
    return time.toLocalDate() + "T" + clock(time.toLocalTime().toSecondOfDay());
  }

  private static String clock(int seconds) {
    String days = seconds >= 86_400 ? seconds / 86_400 + "-" : "";
    return days
        + twoDigits(seconds / 3600 % 24)
        + ":"
        + twoDigits(seconds / 60 % 60)
        + ":"
        + twoDigits(seconds % 60);
  }

  private static String twoDigits(int value) {
    return (value < 10 ? "0" : "") + value;
  }
}
