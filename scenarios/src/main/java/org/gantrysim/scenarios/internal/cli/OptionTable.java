package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Options whose values a library checks by name. Each is declared once, in the order of the help,
 * and needs no field of its own.
 */
final class OptionTable {

  private final List<OptionSpec> options = new ArrayList<>();

  void add(String name, String label, String description) {
    options.add(option(name, description).paramLabel(label).type(String.class).build());
  }

  /** An option that can be repeated; its values are joined by commas. */
  void addList(String name, String label, String description) {
    options.add(
        option(name, description)
            .paramLabel(label)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .build());
  }

  void addRequired(String name, String label, String description) {
    options.add(
        option(name, description).paramLabel(label).type(String.class).required(true).build());
  }

  /** A file that must be named. */
  void addPath(String name, String label, String description) {
    options.add(
        option(name, description).paramLabel(label).type(Path.class).required(true).build());
  }

  void addFlag(String name, String description) {
    options.add(option(name, description).type(boolean.class).initialValue(false).build());
  }

  void addTo(CommandSpec command) {
    for (OptionSpec option : options) {
      command.addOption(option);
    }
  }

  /** The values that were typed, by name without the dashes. A flag that is set is "true". */
  Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    for (OptionSpec option : options) {
      Object value = option.getValue();
      if (value != null && !value.equals(false)) {
        values.put(
            option.longestName().substring("--".length()),
            value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString());
      }
    }
    return values;
  }

  private static OptionSpec.Builder option(String name, String description) {
    return OptionSpec.builder("--" + name).description(description);
  }
}
