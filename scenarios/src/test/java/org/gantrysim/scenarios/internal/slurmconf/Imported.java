package org.gantrysim.scenarios.internal.slurmconf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What comes of some of Slurm's files. */
record Imported(Map<String, Object> tree, List<String> warnings) {
  /** The least that a slurm.conf needs to be read without a warning. */
  static final String PLAIN =
      """
      SelectType=select/cons_tres
      NodeName=n[1-4] CPUs=8
      PartitionName=batch Nodes=ALL
      """;

  /** Writes a slurm.conf and other files, each a name and then its text, and reads their folder. */
  static Imported of(Path folder, String conf, String... others) throws IOException {
    Files.writeString(folder.resolve("slurm.conf"), conf);
    for (int at = 0; at < others.length; at += 2) {
      Files.createDirectories(folder.resolve(others[at]).resolveSibling(""));
      Files.writeString(folder.resolve(others[at]), others[at + 1]);
    }
    return read(folder);
  }

  static Imported read(Path path) {
    List<String> warnings = new ArrayList<>();
    return new Imported(SlurmFiles.read(path, warnings::add), warnings);
  }

  /** The part of the tree at a path, as text; "null" if there is none. */
  String at(String... path) {
    Object part = tree;
    for (String key : path) {
      part = part instanceof Map<?, ?> map ? map.get(key) : null;
    }
    return String.valueOf(part);
  }

  List<String> list(String key) {
    return ((List<?>) tree.getOrDefault(key, List.of())).stream().map(String::valueOf).toList();
  }
}
