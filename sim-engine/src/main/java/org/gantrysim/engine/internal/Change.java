package org.gantrysim.engine.internal;

/** How a job that runs differs from its record. A job's changes are kept as a set of bits. */
public enum Change {
  ESTIMATE_MISSING("no estimate, so the run time stands in"),
  ESTIMATE_RAISED("ran past its estimate, which is raised"),
  RUNTIME_CUT("ran past its estimate, and is cut there"),
  RUNTIME_FROM_TABLE("its speed-up table gives another run time"),
  REORDERED("released before an earlier record"),
  RELEASED_AT_ELIGIBLE("released when it became eligible, after its submission"),
  PARTS_JOINED("its parts are joined into one job"),
  RESIZED("changed size, and does its work at its widest"),
  SUSPENDED("lasted longer than it ran, and runs without the pause"),
  TIME_TRUNCATED("digits below a microsecond dropped"),
  NARROWED("moldable, and wider than every platform"),
  DEFAULT_PARTITION("names no partition of the site, and takes the default"),
  ADDED("a copy that --scale has added");

  private final String meaning;

  Change(String meaning) {
    this.meaning = meaning;
  }

  @SuppressWarnings("EnumOrdinal")
  public int bit() {
    return 1 << ordinal();
  }

  String meaning() {
    return meaning;
  }
}
