package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/** What a sizing adds to the machine. A size is the number of processors added. */
public sealed interface Growth {
  /** The machine before anything is added, which may have no platform. */
  Machine existing();

  /** Of what is added. */
  BigDecimal speed();

  /** The processors from one size to the next. */
  default int stride() {
    return 1;
  }

  /** What people count sizes in, and the processors of one such. */
  default String unit() {
    return "processor";
  }

  default int unitSize() {
    return 1;
  }

  /** A size in those units, for people. */
  default String count(int size) {
    return Phrases.count(size / unitSize());
  }

  /** The same with the unit. */
  default String describe(int size) {
    return Phrases.count(size / unitSize(), unit());
  }

  Machine at(int size);

  /** The smallest size on which every job runs that can run on any. */
  int least(Trace trace);

  /** The largest size to try. */
  int most();

  /** One more pool, which comes last, and has the name that {@code run} would give it. */
  record NewPool(Machine existing, BigDecimal speed) implements Growth {
    @Override
    public Machine at(int size) {
      List<Platform> platforms = new ArrayList<>(existing.platforms());
      Set<String> taken = platforms.stream().map(Platform::name).collect(Collectors.toSet());
      int number = platforms.size();
      while (taken.contains("p" + number)) {
        number++;
      }
      if (size > 0) {
        platforms.add(new Platform("p" + number, size, speed));
      }
      return Machine.of(platforms);
    }

    @Override
    public int least(Trace trace) {
      Workload jobs = trace.workload();
      // A moldable job runs on any width.
      int widest =
          IntStream.range(0, jobs.size())
              .map(job -> jobs.speedUp(job) == null ? jobs.width(job) : 1)
              .max()
              .orElseThrow();
      return existing.platforms().stream().anyMatch(platform -> platform.processors() >= widest)
          ? 0
          : widest;
    }

    @Override
    public int most() {
      return 1 << 30;
    }
  }

  /** One of a site's platforms, {@code step} nodes at a time; a pool has processors for nodes. */
  record OfPlatform(SiteFile site, Platform platform, int step) implements Growth {
    private static final int MOST_NODES = 1 << 18;

    /** The name may be null where there is only one platform. */
    public static OfPlatform of(SiteFile site, @Nullable String name, int step) {
      List<Platform> platforms = site.platforms();
      if (name == null && platforms.size() > 1) {
        throw new InputException(
            "the site has several platforms; choose one with --grow: "
                + SafeText.forTerminal(
                    platforms.stream().map(Platform::name).collect(Collectors.joining(", "))));
      }
      OfPlatform growth =
          new OfPlatform(
              site, platforms.get(name == null ? 0 : Site.of(platforms).platformNamed(name)), step);
      if (step > growth.mostUnits()) {
        throw new InputException(
            "--step "
                + step
                + " is more than a sizing adds in all, which is "
                + Phrases.count(growth.mostUnits(), growth.unit()));
      }
      return growth;
    }

    @Override
    public Machine existing() {
      return Machine.of(site);
    }

    @Override
    public BigDecimal speed() {
      return platform.speed();
    }

    @Override
    public int stride() {
      return step * unitSize();
    }

    @Override
    public String unit() {
      return platform.node() == null ? "processor" : "node";
    }

    @Override
    public int unitSize() {
      return platform.node() == null ? 1 : platform.processors() / platform.nodes();
    }

    @Override
    public Machine at(int size) {
      return Machine.of(size == 0 ? site : site.set(change(size)));
    }

    /** The {@code --set} that gives a size. */
    String change(int size) {
      return "platforms." + platform.name() + "." + unit() + "s=" + total(size);
    }

    /**
     * More nodes make no job unfit, so the first size with the fewest unfit jobs can be bisected.
     */
    @Override
    public int least(Trace trace) {
      if (existing().unfit(trace) == 0) {
        return 0;
      }
      int enough = stepsForAny(trace.workload());
      long never = at(enough * stride()).unfit(trace);
      for (int tooFew = -1; enough - tooFew > 1; ) {
        int middle = tooFew + (enough - tooFew) / 2;
        if (at(middle * stride()).unfit(trace) > never) {
          tooFew = middle;
        } else {
          enough = middle;
        }
      }
      return enough * stride();
    }

    /** Steps after which more make no job fit: none takes more nodes than it has processors. */
    int stepsForAny(Workload jobs) {
      int widest = IntStream.range(0, jobs.size()).map(jobs::width).max().orElseThrow();
      return Math.min((widest - 1) / step + 1, most() / stride());
    }

    @Override
    public int most() {
      return mostUnits() / step * stride();
    }

    private int mostUnits() {
      long room = (Integer.MAX_VALUE - existing().processors()) / 2 / unitSize();
      return (int) Math.max(0, platform.node() == null ? room : Math.min(room, MOST_NODES));
    }

    /** The platform's nodes at a size, or a pool's processors. */
    int total(int size) {
      return (platform.processors() + size) / unitSize();
    }

    /** The same, or NaN for a pool. */
    public double nodes(int size) {
      return platform.node() == null ? Double.NaN : total(size);
    }

    /** The price of what a size adds, or NaN if the site gives none. */
    double cost(int size) {
      return Double.isNaN(platform.cost())
          ? Double.NaN
          : BigDecimal.valueOf(platform.cost())
              .multiply(BigDecimal.valueOf(size / unitSize()))
              .doubleValue();
    }

    /** What a size adds. */
    public MixSummary.Purchase purchase(int size) {
      return new MixSummary.Purchase(
          platform.name(), unit(), size / unitSize(), total(size), size, cost(size));
    }
  }
}
