package org.gantrysim.scenarios.internal.sites;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;

/** Times of the week as a site file writes them: {@code Mon-Fri 08:00-18:00}, or {@code Sat}. */
public final class WeeklyHours {
  private static final int DAY = 24 * 60;
  private static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
  private static final Pattern FORM =
      Pattern.compile(
          "(?:(\\p{Alpha}{3,9})(?: *[-–] *(\\p{Alpha}{3,9}))?)? *(?:(\\d\\d?):([0-5]\\d) *[-–] *(\\d\\d?):([0-5]\\d))?");

  private WeeklyHours() {}

  /** Without days it is every day, and without hours the whole day. Hours may pass midnight. */
  static List<ClosedHours.Span> parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (text.isBlank() || !form.matches()) {
      throw refusal(text);
    }
    int first = form.group(1) == null ? 0 : day(form.group(1), text);
    int last = form.group(1) == null ? 6 : form.group(2) == null ? first : day(form.group(2), text);
    int from = form.group(3) == null ? 0 : minute(form, 3);
    int to = form.group(3) == null ? DAY : minute(form, 5);
    if (from >= DAY || to > DAY || from == to) {
      throw refusal(text);
    }
    List<ClosedHours.Span> spans = new ArrayList<>();
    for (int day = first; day <= last + (last < first ? 7 : 0); day++) {
      spans.add(new ClosedHours.Span(day % 7 * DAY + from, day % 7 * DAY + (to > from ? to : DAY)));
      if (to < from && to > 0) {
        spans.add(new ClosedHours.Span((day + 1) % 7 * DAY, (day + 1) % 7 * DAY + to));
      }
    }
    return spans;
  }

  /** The shortest plain form: days that follow each other share the hours that they have alike. */
  public static List<String> write(List<ClosedHours.Span> spans) {
    BitSet closed = new BitSet();
    spans.forEach(span -> closed.set(span.from(), span.to()));
    Map<String, BitSet> daysByHours = new LinkedHashMap<>();
    for (int day = 0; day < 7; day++) {
      BitSet own = closed.get(day * DAY, (day + 1) * DAY);
      for (int from = own.nextSetBit(0); from >= 0; from = own.nextSetBit(own.nextClearBit(from))) {
        int to = own.nextClearBit(from);
        String hours = to - from == DAY ? "" : " " + clock(from) + "-" + clock(to);
        daysByHours.computeIfAbsent(hours, first -> new BitSet()).set(day);
      }
    }
    List<String> texts = new ArrayList<>();
    daysByHours.forEach(
        (hours, days) -> {
          for (int first = days.nextSetBit(0);
              first >= 0;
              first = days.nextSetBit(days.nextClearBit(first))) {
            int last = days.nextClearBit(first) - 1;
            texts.add(DAYS.get(first) + (last > first ? "-" + DAYS.get(last) : "") + hours);
          }
        });
    return texts;
  }

  private static int day(String name, String text) {
    for (int day = 0; day < 7; day++) {
      if (DayOfWeek.of(day + 1).name().startsWith(name.toUpperCase(Locale.ROOT))) {
        return day;
      }
    }
    throw refusal(text);
  }

  private static int minute(Matcher form, int group) {
    return Integer.parseInt(form.group(group)) * 60 + Integer.parseInt(form.group(group + 1));
  }

  private static String clock(int minute) {
    return String.format(Locale.ROOT, "%02d:%02d", minute / 60, minute % 60);
  }

  private static InputException refusal(String text) {
    return new InputException(
        SafeText.quote(text)
            + " is not a time of the week such as Mon-Fri 08:00-18:00, Sat or 22:00-06:00");
  }
}
