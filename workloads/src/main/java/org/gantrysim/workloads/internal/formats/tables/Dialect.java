package org.gantrysim.workloads.internal.formats.tables;

import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.gantrysim.workloads.internal.formats.values.Dates;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about how a file is written. Whatever is null or empty is worked out from the
 * content.
 *
 * @param columns the names of all columns, in order
 * @param renamed for a name in the file's header, the name to read it as
 * @param byNode whether a job's width is its number of nodes
 * @param decimalComma whether 1,5 is one and a half
 * @param dayFirst whether 03/04/2025 is in April
 * @param shortTimesAreHours whether 1:30 is an hour and a half
 * @param zone that of dates without an offset, which are otherwise UTC
 */
public record Dialect(
    List<String> columns,
    Map<String, String> renamed,
    boolean byNode,
    @Nullable String delimiter,
    @Nullable Charset encoding,
    @Nullable Boolean decimalComma,
    @Nullable Boolean dayFirst,
    @Nullable Boolean shortTimesAreHours,
    @Nullable ZoneId zone) {
  /** A reader of the dates of one file. */
  public Dates dates() {
    return new Dates(dayFirst, zone);
  }
}
