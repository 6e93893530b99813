package org.gantrysim.scenarios.internal.table;

/** Why a number of the table may not compare fairly with the others. */
enum Caveat {
  FAILED(
      "\u2020",
      "runs failed",
      "Some runs failed; the figure is from those that finished, and a ratio from those that finished under both policies."),
  SET_ASIDE("\u2021", "jobs set aside", "Jobs that do not fit the platforms were set aside."),
  LIMIT(
      "\u00a7",
      "time limit reached",
      "A solver reached its time limit, so another run may differ."),
  DRIFT(
      "\u00b6",
      "unlike the trace",
      "The resampled histories wait far longer, or less, than the trace as it is.");

  final String mark;
  final String remark;
  final String sentence;

  Caveat(String mark, String remark, String sentence) {
    this.mark = mark;
    this.remark = remark;
    this.sentence = sentence;
  }
}
