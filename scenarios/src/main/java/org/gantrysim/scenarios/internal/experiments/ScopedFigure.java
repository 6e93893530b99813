package org.gantrysim.scenarios.internal.experiments;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.reports.internal.Figure;
import org.jspecify.annotations.Nullable;

/**
 * A figure of the whole run, or of one platform or group of jobs.
 *
 * @param scope null for the whole run
 */
public record ScopedFigure(Figure figure, @Nullable Scope scope) {
  private static final Pattern SCOPED = Pattern.compile("(\\w+)\\s*\\[(.*)]\\s*\\.(.*)");

  public static ScopedFigure of(Figure figure) {
    return new ScopedFigure(figure, null);
  }

  /** Reads {@code wait.p95} or {@code partition[gpu].wait.p95}. */
  public static ScopedFigure named(String path) {
    Matcher parts = SCOPED.matcher(path);
    if (!parts.matches()) {
      return of(Figure.named(path.toLowerCase(Locale.ROOT)));
    }
    Figure figure = Figure.named(parts.group(3).toLowerCase(Locale.ROOT));
    return new ScopedFigure(figure, Scope.of(parts.group(1), parts.group(2), figure));
  }

  public String path() {
    return (scope == null ? "" : scope.path() + ".") + figure.path();
  }

  /** Such as "p95 wait of partition gpu". */
  public String heading() {
    return figure.heading() + (scope == null ? "" : " of " + scope.kind() + " " + scope.name());
  }

  public boolean isWait() {
    return figure.path().startsWith("wait.");
  }
}
