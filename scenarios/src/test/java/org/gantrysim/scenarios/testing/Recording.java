package org.gantrysim.scenarios.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;

/**
 * What a real Slurm did, and the site that it did it on. The export is split here, and not by
 * Gantry's reader, so that a fault of the reader cannot change both sides of a comparison.
 *
 * @param rows the export's rows, each by column
 */
public record Recording(SiteFile site, List<Map<String, String>> rows) {
  public static final Path CASES = SharedData.root().resolve("bench/slurm/cases");
  public static final List<String> LONG_CASES =
      List.of("long-fifo", "long-fairshare", "long-fairshare-bigger", "long-gpu-limits");

  /** One of the project's cases. */
  public static Recording of(String name) {
    return read(CASES.resolve(name));
  }

  /** A folder with Slurm's files and {@code sacct.txt}, which may be packed. */
  public static Recording read(Path folder) {
    Path plain = folder.resolve("sacct.txt");
    try (InputStream in =
        Files.exists(plain)
            ? Files.newInputStream(plain)
            : new GZIPInputStream(Files.newInputStream(folder.resolve("sacct.txt.gz")))) {
      List<String> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
      List<String> header = List.of(lines.get(0).split("\\|", -1));
      return new Recording(
          SiteFile.read(folder), lines.stream().skip(1).map(line -> row(header, line)).toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, String> row(List<String> header, String line) {
    Iterator<String> cells = List.of(line.split("\\|", -1)).iterator();
    // sacct does not escape the bar in a constraint such as a|b.
    long extra = line.chars().filter(letter -> letter == '|').count() + 1 - header.size();
    Map<String, String> row = new LinkedHashMap<>();
    for (String column : header) {
      StringBuilder cell = new StringBuilder(cells.next());
      for (int bar = 0; column.equals("Constraints") && bar < extra; bar++) {
        cell.append('|').append(cells.next());
      }
      row.put(column, cell.toString());
    }
    return row;
  }

  /** The same recording, to be replayed after changes as by {@code --set}. */
  public Recording set(String... changes) {
    return new Recording(site.set(changes), rows);
  }

  /** The recording after a change to each row. */
  public Recording edit(Consumer<Map<String, String>> change) {
    List<Map<String, String>> copies = new ArrayList<>();
    rows.forEach(row -> copies.add(new LinkedHashMap<>(row)));
    copies.forEach(change);
    return new Recording(site, copies);
  }

  /** The recording without the jobs that were cancelled while they waited. */
  public Recording onlyStarted() {
    return new Recording(site, rows.stream().filter(Recording::ran).toList());
  }

  private static boolean ran(Map<String, String> row) {
    return !"None".equals(row.get("Start"));
  }

  /** Each job's start in the replay, in seconds after the first of them became eligible. */
  public Map<String, Double> starts(String policy) {
    StringBuilder text = new StringBuilder(String.join("|", rows.get(0).keySet())).append('\n');
    rows.forEach(row -> text.append(String.join("|", row.values())).append('\n'));
    InputStream in = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
    Trace trace = Trace.read(in, "sacct.txt", TraceOptions.DEFAULTS);
    Schedule schedule = Gantry.replay(trace, site, policy).schedule();
    Workload jobs = schedule.workload();
    Map<String, Double> starts = new TreeMap<>();
    for (int job = 0; job < jobs.size(); job++) {
      starts.put(jobs.id(job), (double) (schedule.start(job) - jobs.release(0)) / Time.SECOND);
    }
    return starts;
  }

  /** Replays the export, and holds the waits against the recorded ones. */
  public Agreement agreement(String policy) {
    Map<String, Double> starts = starts(policy);
    List<Map<String, String>> replayed =
        rows.stream().filter(row -> starts.containsKey(row.get("JobID"))).toList();
    long first = replayed.stream().mapToLong(row -> second(row, "Eligible")).min().orElseThrow();
    List<Double> waits = new ArrayList<>();
    List<Double> recorded = new ArrayList<>();
    for (Map<String, String> row : replayed) {
      long eligible = second(row, "Eligible");
      waits.add(first + Objects.requireNonNull(starts.get(row.get("JobID"))) - eligible);
      recorded.add((double) (second(row, "Start") - eligible));
    }
    return new Agreement(waits, recorded);
  }

  private static long second(Map<String, String> row, String column) {
    return LocalDateTime.parse(Objects.requireNonNull(row.get(column)))
        .toEpochSecond(ZoneOffset.UTC);
  }
}
