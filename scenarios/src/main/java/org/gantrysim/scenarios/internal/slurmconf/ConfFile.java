package org.gantrysim.scenarios.internal.slurmconf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.InputFiles;

/** The lines of a slurm.conf or gres.conf, with those of the files that it includes. */
final class ConfFile {
  /** Files that include each other twice over multiply without being a loop. */
  private static final int MOST_FILES = 1000;

  private static final int MOST_CHARACTERS = 32 << 20;
  private static final Pattern INCLUDE = Pattern.compile("(?is)include\\s+([^=\\s].*)");
  private static final Pattern PAIR =
      Pattern.compile(
          "\\s*+([\\w.]++)\\s*+=(?:\\s*+\"([^\"]*+)\"|\\s++(?=[\\w.]++=)|\\s*+([^\\s\"]\\S*+)?)(?=\\s|$|(?<=\\s))");
  private static final List<String> RECORDS =
      SlurmKeys.words("NodeName PartitionName NodeSet DownNodes FrontendName Name");

  private final Path root;
  private final Consumer<String> warnings;
  private final List<ConfEntry> records = new ArrayList<>();
  private final ConfEntry settings;
  private final Set<Path> open = new HashSet<>();
  private int files;
  private long characters;

  ConfFile(Path file, Consumer<String> warnings) {
    this.root = file;
    this.warnings = warnings;
    this.settings = new ConfEntry(file.toString());
    read(file);
  }

  /** What is set for the whole cluster. As in Slurm, the last value of a key holds. */
  ConfEntry settings() {
    return settings;
  }

  /** The lines that begin with this key, each with what the DEFAULT lines before it give. */
  List<ConfEntry> lines(String key) {
    List<ConfEntry> lines = new ArrayList<>();
    ConfEntry defaults = new ConfEntry("");
    for (ConfEntry line : records) {
      if (line.isAbout(key) && line.first().is("DEFAULT")) {
        defaults = line.over(defaults);
      } else if (line.isAbout(key)) {
        lines.add(line.over(defaults));
      }
    }
    return lines;
  }

  private void read(Path file) {
    String text = InputFiles.unpackedText(file, warnings);
    characters += text.length();
    open.add(identity(file));
    StringBuilder joined = new StringBuilder();
    // A file copied from a web page has spaces that do not break.
    List<String> lines = text.replaceAll("\\h", " ").lines().toList();
    int first = 0;
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at).split("(?<!\\\\)#", 2)[0].replace("\\#", "#").stripTrailing();
      boolean goesOn = line.endsWith("\\");
      joined.append(line, 0, line.length() - (goesOn ? 1 : 0));
      if (!goesOn || at == lines.size() - 1) {
        take(joined.toString().strip(), SafeText.forTerminal(file + ":" + (first + 1)), file);
        joined.setLength(0);
        first = at + 1;
      }
    }
    open.remove(identity(file));
  }

  private void take(String line, String place, Path file) {
    Matcher include = INCLUDE.matcher(line);
    if (include.matches()) {
      include(new ConfValue("Include", include.group(1).replace("\"", ""), place), file);
    } else if (!line.isEmpty()) {
      ConfEntry entry = parse(line, place);
      if (RECORDS.stream().anyMatch(entry::isAbout)) {
        records.add(entry);
      } else {
        entry.values().forEach(settings::put);
      }
    }
  }

  private static ConfEntry parse(String line, String place) {
    ConfEntry entry = new ConfEntry(place);
    Matcher pair = PAIR.matcher(line);
    for (int at = 0; at < line.length(); at = pair.end()) {
      if (!pair.region(at, line.length()).lookingAt()) {
        throw new InputException(
            place
                + ": "
                + SafeText.quote(line.substring(at).strip())
                + " is not of the form Key=Value; a value with spaces needs a pair of quotes");
      }
      String value = pair.group(2) != null ? pair.group(2) : pair.group(3);
      entry.put(new ConfValue(pair.group(1), value == null ? "" : value.strip(), place));
    }
    return entry;
  }

  private void include(ConfValue name, Path from) {
    for (Path file : find(name, from)) {
      if (open.contains(identity(file))) {
        throw name.refusal("is already being read, so the files include each other in a loop");
      } else if (++files > MOST_FILES || open.size() > 32 || characters > MOST_CHARACTERS) {
        throw name.refusal("passes the limit of 1,000 included files, 32 deep, with 32 MiB");
      }
      read(file);
    }
  }

  /** A copy of a site's files is seldom where the site keeps them, so look beside it too. */
  private List<Path> find(ConfValue name, Path from) {
    String cluster = settings.get("ClusterName").text();
    if (name.text().contains("%c") && cluster.isEmpty()) {
      throw name.refusal("has %c, but no ClusterName stands before it");
    }
    try {
      for (String spelling : List.of(cluster.toLowerCase(Locale.ROOT), cluster)) {
        Path given = Path.of(name.text().replace("%c", spelling));
        List<Path> found = matches(root.resolveSibling(given));
        found = found.isEmpty() ? matches(from.resolveSibling(given)) : found;
        for (int skip = 0;
            found.isEmpty() && given.isAbsolute() && skip < given.getNameCount();
            skip++) {
          Path beside = root.resolveSibling(given.subpath(skip, given.getNameCount()));
          found = matches(beside);
          if (!found.isEmpty()) {
            warnings.accept(
                name.says(
                    "is missing; "
                        + SafeText.forTerminal(beside.toString())
                        + " was read in its place"));
          }
        }
        if (!found.isEmpty()) {
          return found;
        }
      }
    } catch (InvalidPathException | IOException e) {
      throw name.refusal("is not a path that can be read");
    }
    throw name.refusal("is missing, or is no plain file; copy it beside " + root.getFileName());
  }

  /** The plain files that a path names; its last part may have a {@code *}. */
  private static List<Path> matches(Path path) throws IOException {
    String name = String.valueOf(path.getFileName());
    Path folder = path.resolveSibling("");
    int star = name.indexOf('*');
    if (star < 0 || !Files.isDirectory(folder)) {
      return Files.isRegularFile(path) ? List.of(path) : List.of();
    }
    try (Stream<Path> all = Files.list(folder)) {
      Pattern form =
          Pattern.compile(
              Pattern.quote(name.substring(0, star))
                  + ".*"
                  + Pattern.quote(name.substring(star + 1)));
      return all.filter(file -> form.matcher(String.valueOf(file.getFileName())).matches())
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      // A pipe has no real path.
      return file;
    }
  }
}
