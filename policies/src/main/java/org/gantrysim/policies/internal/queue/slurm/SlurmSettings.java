package org.gantrysim.policies.internal.queue.slurm;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.jspecify.annotations.Nullable;

/** A level of a site's {@code slurm} block, with values as Slurm writes them. Keys ignore case. */
final class SlurmSettings {
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,7})-)?(\\d{1,9})(?::(\\d{1,9}))?(?::(\\d{1,9}))?");
  private static final String UNLIMITED = "unlimited|infinite|none|-1";
  private static final double MOST = 4_294_967_295.0;

  private final String path;
  private final Map<?, ?> entries;

  private SlurmSettings(String path, @Nullable Object tree) {
    this.path = path;
    this.entries = tree instanceof Map<?, ?> map ? map : Map.of();
  }

  static SlurmSettings of(Site site) {
    return new SlurmSettings("slurm", site.settings().get("slurm"));
  }

  /** The entry with this exact name, such as a partition's; empty if there is none. */
  SlurmSettings entry(@Nullable String name) {
    return new SlurmSettings(path + "." + name, name == null ? null : entries.get(name));
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  List<String> names() {
    return entries.keySet().stream().map(String::valueOf).toList();
  }

  /** All the entries of a section, such as {@code partitions}. */
  List<SlurmSettings> entries(String section) {
    return entry(section).names().stream().map(entry(section)::entry).toList();
  }

  boolean has(String key) {
    return !text(key).isEmpty();
  }

  /** In lower case; empty if it is not set. */
  String text(String key) {
    return exact(key).toLowerCase(Locale.ROOT);
  }

  String exact(String key) {
    for (Map.Entry<?, ?> entry : entries.entrySet()) {
      if (key.equalsIgnoreCase(String.valueOf(entry.getKey()))) {
        return String.valueOf(entry.getValue()).strip();
      }
    }
    return "";
  }

  boolean isOn(String key) {
    return !choice(key, "no", "false", "0", "yes", "true", "1").matches("no|false|0");
  }

  /** Whether a list such as PriorityFlags has a word. */
  boolean lists(String key, String word) {
    return Arrays.stream(text(key).split(","))
        .anyMatch(item -> item.strip().equalsIgnoreCase(word));
  }

  /** One of some words, of which the first is the default. */
  String choice(String key, String... words) {
    if (has(key) && !List.of(words).contains(text(key))) {
      throw refusal(key, "one of " + String.join(", ", words));
    }
    return has(key) ? text(key) : words[0];
  }

  double number(String key, double usual) {
    return has(key) ? parse(key, text(key)) : usual;
  }

  int count(String key, int usual) {
    double value = number(key, usual);
    if (value != Math.rint(value)) {
      throw refusal(key, "a whole number");
    }
    return (int) value;
  }

  /** An amount of memory in MiB, or with a unit as in 4G. UNLIMITED gives 0. */
  long memory(String key) {
    Matcher amount = Pattern.compile("(\\d{1,13}(?:\\.\\d+)?)([mgt]?)").matcher(text(key));
    if (amount.matches()) {
      int power = "mgt".indexOf(amount.group(2));
      return (long) Math.min(Math.scalb(Double.parseDouble(amount.group(1)), 10 * power), MOST);
    } else if (has(key) && !text(key).matches(UNLIMITED)) {
      throw refusal(key, "an amount of memory, such as 4000 (MiB), 4G or UNLIMITED");
    }
    return 0;
  }

  /** A time of which a bare number is seconds. */
  long seconds(String key, long usual) {
    return has(key) ? duration(key) : usual * Time.SECOND;
  }

  /** The seconds between a timer's ticks. A shorter time than Slurm's one second is refused. */
  long interval(String key, long usual) {
    if (text(key).startsWith("-") || seconds(key, usual) < Time.SECOND) {
      throw refusal(key, "a second or more");
    }
    return seconds(key, usual);
  }

  /** A time as M, M:S, H:M:S or D-H[:M[:S]], or with a unit as in 2d. UNLIMITED gives 0. */
  long minutes(String key, long usual) {
    Matcher clock = CLOCK.matcher(text(key));
    if (!clock.matches()) {
      return !has(key) ? usual * Time.MINUTE : text(key).matches(UNLIMITED) ? 0 : duration(key);
    }
    long[] units = {Time.HOUR, Time.MINUTE, Time.SECOND};
    int unit = clock.group(1) == null && clock.group(4) == null ? 1 : 0;
    long time = clock.group(1) == null ? 0 : Long.parseLong(clock.group(1)) * Time.DAY;
    for (int part = 2; part <= 4 && clock.group(part) != null; part++) {
      time += Long.parseLong(clock.group(part)) * units[unit++];
    }
    return Math.min(time, Time.MAX / 4);
  }

  private long duration(String key) {
    try {
      return Math.min(Time.parse(text(key)), Time.MAX / 4);
    } catch (InputException e) {
      throw refusal(key, "a time, such as 90, 2d or 1-00:00:00");
    }
  }

  /**
   * A list such as {@code CPU=1,Mem=0.25G,GRES/gpu=2}, for processors, MiB, GPUs and nodes.
   *
   * @param perUnit whether 0.25G is a weight for each GiB, and not an amount
   */
  double[] byResource(String key, boolean perUnit) {
    double[] values = new double[4];
    for (String item : has(key) ? text(key).split(",", -1) : new String[0]) {
      String[] parts = item.strip().split("=", -1);
      if (parts.length != 2 || parts[1].isEmpty()) {
        throw refusal(key, "a list such as CPU=1,Mem=0.25G");
      }
      int power = "kmgtp".indexOf(parts[1].charAt(parts[1].length() - 1));
      double scale = power < 0 ? 1 : Math.scalb(1.0, 10 * (power - 1));
      double value =
          parse(key, power < 0 ? parts[1] : parts[1].substring(0, parts[1].length() - 1));
      int resource =
          List.of("cpu", "mem", "gres/gpu", "node").indexOf(parts[0].replaceFirst(":.*", ""));
      if (resource >= 0) {
        values[resource] = Math.max(values[resource], perUnit ? value / scale : value * scale);
      }
    }
    return values;
  }

  private double parse(String key, String number) {
    if (!number.matches("(\\d+\\.?\\d*|\\.\\d+)(e-?\\d)?") || Double.parseDouble(number) > MOST) {
      throw refusal(key, "a number from 0 to 4294967295");
    }
    return Double.parseDouble(number);
  }

  /** Whether every job takes whole nodes. */
  boolean isLinear() {
    return choice("SelectType", "select/cons_tres", "select/cons_res", "select/linear")
        .equals("select/linear");
  }

  boolean isMultifactor() {
    String usual = isAtLeast(23, 11) ? "priority/multifactor" : "priority/basic";
    return choice("PriorityType", usual, "priority/basic", "priority/multifactor")
        .equals("priority/multifactor");
  }

  /** Whether the release of Slurm is this one or later; the default is 22.05. */
  boolean isAtLeast(int year, int month) {
    Matcher version =
        Pattern.compile("(\\d\\d)\\.(\\d\\d?)(\\..*)?")
            .matcher(has("version") ? text("version") : "22.05");
    if (!version.matches()) {
      throw refusal("version", "a release such as 23.11");
    }
    return 100 * Integer.parseInt(version.group(1)) + Integer.parseInt(version.group(2))
        >= 100 * year + month;
  }

  InputException refusal(String key, String wanted) {
    return new InputException(
        path + "." + key + ": " + SafeText.quote(exact(key)) + " must be " + wanted);
  }
}
