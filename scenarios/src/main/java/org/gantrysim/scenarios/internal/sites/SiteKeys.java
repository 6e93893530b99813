package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.policies.Policies;
import org.gantrysim.scenarios.internal.sites.FieldShape.Keyed;
import org.gantrysim.scenarios.internal.sites.FieldShape.Listed;
import org.gantrysim.scenarios.internal.sites.FieldShape.Named;
import org.gantrysim.scenarios.internal.sites.FieldShape.Single;
import org.gantrysim.scenarios.internal.sites.FieldShape.Texts;
import org.gantrysim.scenarios.internal.slurmconf.HostList;
import org.gantrysim.scenarios.internal.slurmconf.SlurmKeys;
import org.gantrysim.workloads.TraceOptions;

/** Every key of a site file, with what it may hold. */
public final class SiteKeys {
  static final int FORMAT = 1;
  private static final long MOST_WEIGHT = 1_000_000_000;
  private static final long MOST_POWER = 8;

  private static final FieldShape TEXT = new Single(text -> text, null);
  private static final FieldShape NAMES = new Texts(text -> text);
  private static final FieldShape FLAG = new Single(SiteKeys::flag, null);
  private static final FieldShape MOMENT = new Single(SiteKeys::moment, null);
  private static final FieldShape HOSTS = new Single(HostList::expand, null);
  private static final FieldShape COUNT = amount(Dimension.COUNT);
  private static final FieldShape DECIMAL = amount(Dimension.DECIMAL);
  private static final FieldShape MEMORY = amount(Dimension.MEMORY);
  private static final FieldShape SETTING = new Single(text -> text, Dimension.SETTING);
  private static final FieldShape POSITIVE =
      new Single(
          text -> BigDecimal.valueOf(Quantities.count(text, Integer.MAX_VALUE)), Dimension.COUNT);

  private static final Keyed PLATFORM =
      new Keys()
          .add(POSITIVE, "nodes", "cpus")
          .add(MEMORY, "memory")
          .add(COUNT, "gpus")
          .add(POSITIVE, "processors")
          .add(new Single(Quantities::positive, Dimension.DECIMAL), "speed")
          .add(NAMES, "features")
          .add(HOSTS, "names")
          .add(COUNT, "weight")
          .add(DECIMAL, "cost")
          .add(new Keys().add(DECIMAL, "idle", "busy").like("{ idle: 150, busy: 700 }"), "watts")
          .like("{ nodes: 64, cpus: 48 }");

  private static final Keyed PARTITION =
      new Keys()
          .add(NAMES, "platforms")
          .add(amount(Dimension.DURATION), "max-time")
          .add(COUNT, "max-nodes")
          .add(FLAG, "whole-nodes", "default")
          .like("{ platforms: [cpu], max-time: 2d }");

  private static final Keyed LIMIT =
      new Keys()
          .add(new Texts(SiteKeys::per), "per")
          .add(NAMES, "user", "account", "partition", "qos")
          .add(COUNT, "running-jobs", "cpus", "gpus", "nodes")
          .add(MEMORY, "memory")
          .like("{ per: user, running-jobs: 50 }");

  private static final Keyed OUTAGE =
      new Keys()
          .add(MOMENT, "from", "to")
          .add(FLAG, "planned")
          .add(TEXT, "platform")
          .add(POSITIVE, "nodes", "processors")
          .add(HOSTS, "hosts")
          .add(TEXT, "reservation", "reason")
          .like("{ from: 2026-03-02T08:00, to: 2026-03-02T18:00 }");

  private static final Keyed HOURS =
      new Keys()
          .add(amount(Dimension.DURATION), "longer-than")
          .add(COUNT, "wider-than")
          .add(NAMES, "partition", "qos")
          .add(new Texts(SiteKeys::weekly), "closed")
          .like("{ longer-than: 4h, closed: Mon-Fri 08:00-18:00 }");

  private static final Keyed BONUS =
      new Keys()
          .add(NAMES, "user", "account", "partition", "qos")
          .add(weight(MOST_WEIGHT), "hours")
          .like("{ partition: debug, hours: 24 }");

  private static final Keyed QUEUE =
      new Keys()
          .add(POSITIVE, "reservations")
          .add(weight(MOST_WEIGHT), "age", "width", "time-limit", "fair-share")
          .add(new Single(SiteKeys::halfLife, Dimension.DURATION), "half-life")
          .add(weight(MOST_POWER), "width-power", "time-power")
          .add(new Listed(BONUS), "bonuses")
          .like("{ reservations: 2, width: 0.1 }");

  private static final Keyed HOLDS =
      new Keys()
          .add(TEXT, "file")
          .add(oneOf(SiteHolds.USES), "use")
          .like("{ file: today.holds.csv }");

  private static final Keyed FIT =
      new Keys()
          .add(oneOf(SiteFit.VERDICTS), "verdict")
          .add(TEXT, "trace", "timezone")
          .add(
              DECIMAL,
              "mean-ratio",
              "mean-ratio-without-holds",
              "weekly-error",
              "held-share",
              "unexplained-share")
          .like("{ verdict: rough }");

  static final Keyed SITE =
      new Keys()
          .add(new Single(text -> Quantities.count(text, FORMAT), null), "format")
          .add(new Named(PLATFORM), "platforms")
          .add(new Named(PARTITION), "partitions")
          .add(new Listed(LIMIT), "limits")
          .add(new Listed(HOURS), "hours")
          .add(new Single(SiteKeys::policy, null), "policy")
          .add(QUEUE, "queue")
          .add(slurm(), "slurm")
          .add(new Listed(OUTAGE), "outages")
          .add(HOLDS, "holds")
          .add(FIT, "fit")
          .add(NAMES, "not-modelled")
          .like("platforms: { cpu: " + PLATFORM.example() + " }");

  private SiteKeys() {}

  /** The keys at the top of a site file. */
  public static List<String> sections() {
    return List.copyOf(SITE.keys().keySet());
  }

  /** How the file writes a constant of the engine: {@code running-jobs}. */
  public static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Keyed slurm() {
    Keyed user = new Keys().add(SETTING, SlurmKeys.USER).like("{ Share: 1 }");
    Keyed account =
        new Keys()
            .add(SETTING, SlurmKeys.ACCOUNT)
            .add(new Named(user), "users")
            .like("{ Share: 10 }");
    Keyed partition = new Keys().add(SETTING, SlurmKeys.PARTITION).like("{ PriorityTier: 2 }");
    Keyed qos = new Keys().add(SETTING, SlurmKeys.QOS).like("{ Priority: 100 }");

    return new Keys()
        .add(SETTING, SlurmKeys.SETTINGS)
        .add(new Named(partition), "partitions")
        .add(new Named(qos), "qos")
        .add(new Named(account), "accounts")
        .like("{ PriorityWeightAge: 1000, bf_window: 2d }");
  }

  private static FieldShape amount(Dimension dimension) {
    return new Single(dimension::read, dimension);
  }

  public static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new InputException(SafeText.quote(text) + " is not true or false");
    };
  }

  private static String moment(String text) {
    try {
      TraceOptions.DEFAULTS.with("from", text);
      return text;
    } catch (InputException e) {
      throw new InputException(String.valueOf(e.getMessage()).replaceFirst("^--from ", ""), e);
    }
  }

  private static String per(String text) {
    return choice(text, Stream.of(Limit.Key.values()).map(SiteKeys::key).toList());
  }

  private static FieldShape oneOf(List<String> choices) {
    return new Single(text -> choice(text, choices), null);
  }

  private static String choice(String text, List<String> choices) {
    String choice = text.toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new InputException(
          SafeText.quote(text)
              + " is none of "
              + String.join(", ", choices)
              + "."
              + Suggestions.hint(text, choices));
    }
    return choice;
  }

  /** A weight may be negative, so a sign in --set belongs to the value, and is no change. */
  private static FieldShape weight(long most) {
    return new Single(
        text -> {
          if (!text.matches("[-+]?(\\d{1,12}\\.?\\d{0,18}|\\.\\d{1,18})([eE][-+]?\\d)?")
              || Math.abs(Double.parseDouble(text)) > most) {
            throw new InputException(
                SafeText.quote(text)
                    + " is not a number such as 1.5 or -0.2, between -"
                    + most
                    + " and "
                    + most);
          }
          return new BigDecimal(text);
        },
        null);
  }

  private static BigDecimal halfLife(String text) {
    BigDecimal time = Dimension.DURATION.read(text);
    if (time.signum() == 0) {
      throw new InputException("a half-life must be above 0");
    }
    return time;
  }

  private static String weekly(String text) {
    WeeklyHours.parse(text);
    return text;
  }

  private static String policy(String text) {
    Policies.create(text);
    return text;
  }

  private static final class Keys {
    private final Map<String, FieldShape> shapes = new LinkedHashMap<>();

    Keys add(FieldShape shape, String... keys) {
      return add(shape, List.of(keys));
    }

    Keys add(FieldShape shape, Collection<String> keys) {
      keys.forEach(key -> shapes.put(key, shape));
      return this;
    }

    Keyed like(String example) {
      return new Keyed(shapes, example);
    }
  }
}
