package org.gantrysim.workloads.internal.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.formats.batsim.BatsimReader;
import org.gantrysim.workloads.internal.formats.csv.CsvReader;
import org.gantrysim.workloads.internal.formats.sacct.SacctColumn;
import org.gantrysim.workloads.internal.formats.sacct.SacctReader;
import org.gantrysim.workloads.internal.formats.sacct.SacctSample;
import org.gantrysim.workloads.internal.formats.swf.SwfReader;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.text.Lines;
import org.gantrysim.workloads.internal.text.Row;
import org.gantrysim.workloads.internal.text.Source;
import org.jspecify.annotations.Nullable;

/** Recognises a trace's format from its content, reads it, and applies the options. */
public final class TraceReader {
  private static final int LINES_SEARCHED = 100;

  /** What a job may cost in memory, with room to spare: the most that a guess reserves. */
  private static final int BYTES_A_JOB = 128;

  private final Source source;
  private final Dialect dialect;
  private final Intake intake;
  private final Row row = new Row();

  private TraceReader(Source source, Settings settings, long size) throws IOException {
    this.source = source;
    this.dialect = settings.dialect();
    long affordable = Math.min(Runtime.getRuntime().maxMemory() / BYTES_A_JOB, 1 << 26);
    int expected = (int) Math.min(source.expectedLines(size), affordable);
    this.intake = new Intake(source.name(), settings.rules(), expected);
  }

  public static CleanTrace read(Path file, Settings settings) {
    try (InputStream in = Source.openFile(file)) {
      return read(in, file.toString(), settings);
    } catch (IOException e) {
      throw Source.unreadable(file.toString(), e);
    }
  }

  /** Reads a stream to its end, and leaves it open. */
  public static CleanTrace read(InputStream in, String name, Settings settings) {
    try {
      return readStream(in, name, settings);
    } catch (IOException e) {
      throw Source.unreadable(name, e);
    }
  }

  /** The header of a table of jobs, or null if the first lines have none. */
  public static @Nullable Header findHeader(Source source, Dialect dialect) throws IOException {
    return new HeaderSearch(source, dialect).find();
  }

  private static CleanTrace readStream(InputStream in, String name, Settings settings)
      throws IOException {
    long size = in.available();
    Source source = Source.of(in, name, settings.dialect().encoding());
    TraceReader reader = new TraceReader(source, settings, size);
    Format format;
    try {
      format = reader.readRecords(settings.format());
    } catch (InputException e) {
      source.checkForDamage();
      throw e;
    }
    if (reader.row.firstLineNotUtf8() > 0) {
      reader.intake.warn(
          reader.row.firstLineNotUtf8(),
          "the text is not UTF-8, and is read as Windows-1252; if names look wrong, pass --encoding");
    }
    return settings.selection().apply(reader.intake.finish(format.key()));
  }

  private Format readRecords(@Nullable Format asked) throws IOException {
    if (!dialect.renamed().isEmpty()) {
      Renaming.checkNames(dialect.renamed());
    }
    Format format = asked;
    boolean tabular =
        format == Format.CSV || format == Format.SACCT || !dialect.columns().isEmpty();
    if (format == null && !tabular) {
      format = byFirstRecord();
    }
    if (format == null || format == Format.CSV || format == Format.SACCT) {
      Header header = findHeader(source, dialect);
      if (header != null) {
        return readTable(header, format);
      }
      format = withoutHeader(tabular);
    }
    if (dialect.byNode() || !dialect.columns().isEmpty() || !dialect.renamed().isEmpty()) {
      String option = dialect.byNode() ? "--unit nodes" : "--columns";
      throw intake.refusal(
          0,
          option
              + " is for sacct and CSV, but this trace is read as "
              + format.key()
              + "; leave it out");
    }
    if (format == Format.SWF) {
      new SwfReader(row, intake).read(source.lines());
    } else {
      BatsimReader.read(source, intake);
    }
    return format;
  }

  /** The format, where the first line that is no comment gives it away. */
  private @Nullable Format byFirstRecord() throws IOException {
    Lines lines = source.sample();
    Row words = new Row();
    while (nextWords(lines, words)) {
      if (words.size() > 0 && !SwfReader.isComment(words) && !words.startsWith(0, "//")) {
        return words.startsWith(0, "{")
            ? Format.BATSIM
            : SwfReader.isRecord(words) ? Format.SWF : null;
      }
    }
    return null;
  }

  private static boolean nextWords(Lines lines, Row words) throws IOException {
    boolean more = lines.next();
    if (more) {
      words.reset(lines.bytes(), lines.number());
      words.addWords(lines.start());
    }
    return more;
  }

  private Format readTable(Header found, @Nullable Format asked) throws IOException {
    found.reportTitle(intake);
    Header header = found;
    boolean sacct = asked == null ? isSacct(found) : asked == Format.SACCT;
    if (!dialect.renamed().isEmpty()) {
      // A name of Gantry's for one of its columns does not make an export a plain table.
      Renaming renaming = new Renaming(found, dialect.renamed(), source.name());
      sacct |= asked == null && renaming.isOfSacct() && isSacct(found.withNames(found.written()));
      header = sacct ? renaming.forSacct() : renaming.forCsv();
      if (sacct && asked == null && new SacctSample(source, header).isForeign()) {
        sacct = false;
        header = renaming.forCsv();
      }
    }
    if (sacct) {
      new SacctReader(header, dialect, row, intake).read(source);
      return Format.SACCT;
    }
    CsvReader.read(source, header, dialect, row, intake);
    return Format.CSV;
  }

  private boolean isSacct(Header header) throws IOException {
    return SacctColumn.isHeader(header.names()) && !new SacctSample(source, header).isForeign();
  }

  /** A file without a header is SWF if anything in it says so, however damaged it is. */
  private Format withoutHeader(boolean tabular) throws IOException {
    Lines lines = source.sample();
    Row words = new Row();
    String first = null;
    long firstLine = 0;
    for (int seen = 0;
        seen < LINES_SEARCHED && nextWords(lines, words);
        seen += Math.min(words.size(), 1)) {
      boolean numbers = words.size() > 2 && words.digits(0) >= 0 && words.digits(1) >= 0;
      if (!tabular && (SwfReader.isComment(words) || numbers || SwfReader.isRecord(words))) {
        return Format.SWF;
      }
      if (first == null && !lines.isBlank()) {
        first = lines.text();
        firstLine = lines.number();
      }
    }
    if (first == null && !source.isBinary()) {
      return Format.SWF;
    }
    if (first != null && !source.isBinary() && !dialect.renamed().isEmpty()) {
      throw intake.refusal(
          firstLine,
          "--columns names "
              + SafeText.quote(dialect.renamed().keySet().iterator().next())
              + ", but there is no such column in "
              + SafeText.quote(first)
              + "; correct the heading, or without a header, list every column, as in --columns id,release,runtime,width");
    }
    throw intake.refusal(
        source.isBinary() ? 0 : firstLine,
        first == null || source.isBinary()
            ? "this is not text, nor a gzip, bzip2, xz or zip archive; give a trace in SWF, CSV, sacct or Batsim format"
            : SafeText.quote(first)
                + " is not SWF, Batsim JSON, or a header such as id,release,runtime,width;"
                + " for CSV or sacct output without one, name the columns with --columns,"
                + " in order, as in --columns JobID,Submit,Elapsed,NCPUS");
  }
}
