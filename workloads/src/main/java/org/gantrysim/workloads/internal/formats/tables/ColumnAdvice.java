package org.gantrysim.workloads.internal.formats.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.gantrysim.engine.internal.SafeText;

/**
 * A {@code --columns} option for a message to suggest. The option is given only once, so this
 * starts from all that the user has said already.
 */
public final class ColumnAdvice {
  /** The name for a column that is not to be read. */
  public static final String IGNORE = "ignore";

  private final List<String> list;
  private final Map<String, String> renamed;

  public ColumnAdvice(Dialect dialect) {
    list = new ArrayList<>(dialect.columns());
    renamed = new LinkedHashMap<>(dialect.renamed());
  }

  /** Reads a field under another name. */
  public ColumnAdvice name(Field field, String name) {
    if (list.isEmpty()) {
      // These would end the item or the shell's quotes, and headings match without punctuation.
      String heading = field.name().replace(',', ' ').replace('\'', ' ');
      renamed.keySet().removeIf(old -> Header.word(old).equals(Header.word(heading)));
      renamed.put(heading, name);
    } else {
      list.set(field.index(), name);
    }
    return this;
  }

  /** Reads a field in a unit such as "min". */
  public ColumnAdvice unit(Field field, String unit) {
    return name(field, field.column().key() + "_" + unit);
  }

  /** Reads a field, and not its rival for the same column. */
  public ColumnAdvice prefer(Field field, Field rival) {
    return list.isEmpty() ? name(field, field.column().key()) : name(rival, IGNORE);
  }

  @Override
  public String toString() {
    StringJoiner items = new StringJoiner(",", "--columns '", "'");
    list.forEach(items::add);
    renamed.forEach((heading, name) -> items.add(name + "=" + heading));
    return SafeText.forTerminal(items.toString());
  }
}
