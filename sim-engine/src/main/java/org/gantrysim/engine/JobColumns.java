package org.gantrysim.engine;

/**
 * The optional fields of a workload's jobs. A column takes no memory until a job has that field.
 */
final class JobColumns {
  // The columns, by their place among the labels, the amounts and the times.
  static final int ID = 0;
  static final int USER = 1;
  static final int PARTITION = 2;
  static final int ACCOUNT = 3;
  static final int QOS = 4;
  static final int FEATURES = 5;
  static final int RESERVATION = 6;
  private static final int LABELS = 7;

  static final int NODES = 0;
  static final int MEMORY = 1;
  static final int GPUS = 2;
  static final int EXTRA_WIDTH = 3;
  static final int EXTRA_NODES = 4;
  private static final int AMOUNTS = 5;

  static final int WAIT_PLUS_SECOND = 0;
  static final int OVERRUN = 1;
  static final int DEFERRAL = 2;
  private static final int TIMES = 3;

  final Labels[] labels = new Labels[LABELS];
  final Amounts[] amounts = new Amounts[AMOUNTS];
  final Durations[] times = new Durations[TIMES];

  JobColumns() {
    for (int column = 0; column < TIMES; column++) {
      times[column] = new Durations();
    }
    for (int column = 0; column < LABELS; column++) {
      labels[column] = new Labels(column != ID);
    }
    for (int column = 0; column < AMOUNTS; column++) {
      amounts[column] = new Amounts();
    }
  }

  /** The columns of the given jobs, in that order, with these ids. */
  JobColumns select(int[] jobs, Labels ids) {
    JobColumns selected = new JobColumns();
    for (int column = 0; column < LABELS; column++) {
      selected.labels[column] = column == ID ? ids : labels[column].select(jobs);
    }
    for (int column = 0; column < AMOUNTS; column++) {
      selected.amounts[column] = amounts[column].select(jobs);
    }
    for (int column = 0; column < TIMES; column++) {
      selected.times[column] = times[column].select(jobs);
    }
    return selected;
  }

  void copy(int job, JobColumns source, int sourceJob, int capacity) {
    for (int column = 0; column < TIMES; column++) {
      times[column].set(job, source.times[column].get(sourceJob), capacity);
    }
    for (int column = 0; column < LABELS; column++) {
      labels[column].copy(job, source.labels[column], sourceJob, capacity);
    }
    for (int column = 0; column < AMOUNTS; column++) {
      amounts[column].set(job, source.amounts[column].get(sourceJob), capacity);
    }
  }

  static long checked(int job, long amount, String what) {
    if (amount < 0) {
      throw new InputException("job " + (job + 1) + " cannot take " + amount + " " + what);
    }
    return amount;
  }
}
