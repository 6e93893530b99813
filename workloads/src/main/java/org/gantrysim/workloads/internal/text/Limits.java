package org.gantrysim.workloads.internal.text;

/** Sizes past which input is refused. Each is far above what real traces need. */
public final class Limits {
  /** Bytes in a line, or in a record that spans lines. */
  public static final int LINE = 1 << 20;

  /** Records in a trace. */
  public static final int RECORDS = 100_000_000;

  /**
   * Blank, comment and malformed lines, beyond two for each sound record. A spreadsheet can pad a
   * table with a million empty rows.
   */
  public static final int IDLE_LINES = 2_000_000;

  /** Bytes on end that bring nothing: white space, JSON with no job or profile, empty archives. */
  static final int FILLER = 32 << 20;

  /** Depth of JSON values, and of Batsim profiles that refer to each other. */
  public static final int NESTING = 100;

  /** Archives inside each other. */
  static final int ARCHIVES = 3;

  /** Bytes in a trace, packed or unpacked. */
  static final long BYTES = 64L << 30;

  /** Unpacked bytes for each packed byte. Real traces stay below 50. */
  static final int RATIO = 250;

  /** Unpacked bytes up to which any ratio passes. */
  static final long RATIO_GRACE = 16L << 20;

  /** The dictionary of an xz stream. {@code xz -9} needs 65 MiB. */
  static final int XZ_MEMORY_KIB = 128 << 10;

  private Limits() {}
}
