package org.gantrysim.scenarios;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;
import org.jspecify.annotations.Nullable;

/**
 * The settings that a {@link Comparison} and a {@link Sizing} share. Each method is the option of
 * that name, refuses a bad value at once with {@code InputException}, and returns this object.
 *
 * @param <E> the kind of experiment
 */
public abstract sealed class Experiment<E extends Experiment<E>> permits Comparison, Sizing {
  List<Platform> platforms = List.of();

  /** The same as they were typed, if they were. */
  List<String> platformSpecs = List.of();

  @Nullable SiteFile site;
  Monitor monitor = new Monitor() {};

  private OptionalInt replications = OptionalInt.empty();
  private long seed = 1;
  private Resampling resampling = Resampling.BLOCKS;
  private Warmup warmup = Warmup.NONE;
  private SlowdownThreshold threshold = SlowdownThreshold.DEFAULT;
  private Workers workers = Workers.onEveryCore();

  Experiment() {}

  abstract E self();

  abstract E take(NamedPolicy policy);

  /** A registered policy, such as {@code easy:order=shortest}. */
  public E policy(String specification) {
    return take(NamedPolicy.of(specification));
  }

  /** A policy of your own. The factory makes a fresh one for each run, on any thread. */
  public E policy(String name, Supplier<? extends Policy> factory) {
    return take(NamedPolicy.of(name, factory));
  }

  /** The parts of the machine; a sizing adds one more beside them. */
  public E platforms(List<Platform> platforms) {
    this.platforms = List.copyOf(platforms);
    this.platformSpecs = List.of();
    this.site = null;
    return self();
  }

  /** The same from specifications, such as {@code new=48@1.5}. */
  public E platforms(String... specifications) {
    this.platforms = Platform.parse(specifications);
    this.platformSpecs = List.of(specifications);
    this.site = null;
    return self();
  }

  /** A site in place of platforms. Its policy runs unless another is given. */
  public E site(SiteFile site) {
    platforms(site.platforms());
    this.site = site;
    return self();
  }

  /** How many resampled histories to run; 1 is the trace as it is. */
  public E replications(int count) {
    replications = OptionalInt.of(Quantities.count(Integer.toString(count), Histories.MOST));
    return self();
  }

  /** The seed of the resampling. The default is 1. */
  public E seed(long seed) {
    this.seed = seed;
    return self();
  }

  /** {@code blocks}, which is the default, or {@code users}. */
  public E resample(String how) {
    resampling = Resampling.parse(how);
    return self();
  }

  /** What is simulated but not measured: {@code 5%}, {@code 500jobs} or {@code 2d}. */
  public E warmup(String beginning) {
    warmup = Warmup.parse(beginning);
    return self();
  }

  /** The least execution time in a bounded slowdown, such as {@code 1m}. The default is 10 s. */
  public E slowdownThreshold(String duration) {
    threshold = SlowdownThreshold.parse(duration);
    return self();
  }

  /** The default is one a core. It changes no result. */
  public E threads(int count) {
    workers = new Workers(count);
    return self();
  }

  /** Who hears of warnings and progress. Without one, nothing is printed. */
  public E monitor(Monitor monitor) {
    this.monitor = monitor;
    return self();
  }

  int replicationsOr(int usual) {
    return replications.orElse(usual);
  }

  Runs runs(Trace trace, int usualReplications) {
    return new Runs(
        trace, resampling, replicationsOr(usualReplications), seed, warmup, threshold, workers);
  }
}
