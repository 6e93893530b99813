package org.gantrysim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gantrysim.engine.testing.SharedData;

/**
 * Runs suites by name. With {@code --record}, each replaces its section of the performance page.
 */
public final class Bench {
  private Bench() {}

  public static void main(String[] arguments) throws Exception {
    List<String> names = new ArrayList<>(List.of(arguments));
    boolean record = names.remove("--record");
    for (String name : names) {
      String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Suite";
      Class<?> suite = Class.forName(Bench.class.getPackageName() + "." + type);
      Section section = new Section();
      ((Suite) suite.getDeclaredConstructor().newInstance()).run(section);
      System.out.println();
      if (record) {
        record(name, section);
      }
    }
  }

  private static void record(String name, Section section) throws IOException {
    Path page = SharedData.root().resolve("docs/performance.md");
    String text = Files.readString(page);
    String opening = "<!-- bench/run " + name + " -->\n";
    String closing = "<!-- end -->\n";
    int from = text.indexOf(opening);
    String before = from < 0 ? text + "\n" : text.substring(0, from);
    String after = from < 0 ? "" : text.substring(text.indexOf(closing, from) + closing.length());
    Files.writeString(page, before + opening + section + closing + after);
  }
}
