package org.gantrysim.scenarios.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that scripts rely on, by the place where they appear: commands, flags, output files,
 * JSON keys, CSV columns, and policies with their options and choices. They are read off what a
 * Gantry prints and writes, so the same code surveys a release and this build.
 */
final class ReleasedNames {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  (?!gantry )([a-z]+)  ");
  private static final Pattern FLAG =
      Pattern.compile("(?m)(?<=^  |^      |^  -\\w, )--?\\w[\\w-]*");

  /** Three good jobs, then one for each reason to set a record aside or to adjust it. */
  private static final String TRACE =
      """
      ; MaxProcs: 4
      1 0 5 60 2 -1 -1 2 90 -1 1 1 1 -1 1 1 -1 -1
      2 10 5 60 4 -1 -1 4 90 -1 1 2 1 -1 1 1 -1 -1
      3 20 5 30 1 -1 -1 1 40 -1 1 1 1 -1 1 1 -1 -1
      4 30 5 0 1 -1 -1 1 40 -1 1 1 1 -1 1 1 -1 -1
      5 40 5 30 0 -1 -1 0 40 -1 1 1 1 -1 1 1 -1 -1
      6 -1 5 30 1 -1 -1 1 40 -1 1 1 1 -1 1 1 -1 -1
      7 50 5 30 64 -1 -1 64 40 -1 1 1 1 -1 1 1 -1 -1
      8 60 5 30 1 -1 -1 1 -1 -1 1 2 1 -1 1 1 -1 -1
      9 80 5 50 1 -1 -1 1 40 -1 1 2 1 -1 1 1 -1 -1
      10 70 5 30 3 -1 -1 3 40 -1 1 1 1 -1 1 1 -1 -1
      """;

  private static final String STUDY =
      """
      workloads:
        trace: { trace: trace.swf }
        model: { model: poisson, jobs: 20, processors: 4 }
      platforms: { one: [4], two: [old=4, new=2@1.5] }
      policies: [fcfs, easy]
      loads: [1.0, 1.2]
      replications: 2
      warmup: 5%
      seed: 1
      """;

  /** Runs a command line that must succeed, and returns its standard output. */
  interface Launcher {
    String run(List<String> arguments) throws IOException, InterruptedException;
  }

  private final Map<String, Set<String>> names = new LinkedHashMap<>();
  private final Launcher gantry;
  private final Path folder;

  private ReleasedNames(Launcher gantry, Path folder) {
    this.gantry = gantry;
    this.folder = folder;
  }

  /** Prints a release's file for {@code released/}, given its launcher and an empty folder. */
  public static void main(String[] arguments) throws Exception {
    Launcher release =
        words -> {
          List<String> command = Stream.concat(Stream.of(arguments[0]), words.stream()).toList();
          Process process =
              new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
          String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
          if (process.waitFor() != 0) {
            throw new IOException(command + " failed");
          }
          return out;
        };
    survey(release, Path.of(arguments[1]))
        .forEach((place, names) -> System.out.println(place + ": " + String.join(" ", names)));
  }

  static Map<String, Set<String>> survey(Launcher gantry, Path emptyFolder) throws Exception {
    ReleasedNames survey = new ReleasedNames(gantry, emptyFolder);
    survey.flags();
    survey.policies();
    survey.outputs();
    return survey.names;
  }

  private void flags() throws Exception {
    String help = run("--help");
    FLAG.matcher(help).results().forEach(flag -> add("gantry", flag.group()));
    for (String command : COMMAND.matcher(help).results().map(found -> found.group(1)).toList()) {
      add("gantry", command);
      FLAG.matcher(run(command + " --help")).results().forEach(flag -> add(command, flag.group()));
    }
  }

  private void policies() throws Exception {
    JsonNode listing = new ObjectMapper().readTree(run("policies --json"));
    keys("policies --json ", listing);
    for (JsonNode policy : listing.get("policies")) {
      String name = policy.get("name").asText();
      add("policy", name);
      for (JsonNode option : policy.get("options")) {
        String key = option.get("name").asText();
        add("policy " + name, key);
        option.get("choices").forEach(choice -> add("policy " + name, key + "=" + choice.asText()));
      }
    }
  }

  private void outputs() throws Exception {
    Files.writeString(folder.resolve("trace.swf"), TRACE);
    Files.writeString(folder.resolve("study.yaml"), STUDY);
    json("inspect", "@trace.swf");
    answer("run", "@trace.swf");
    answer("run", "@trace.swf --policy ffdh --overrun kill");
    answer("compare", "@trace.swf --policy fcfs --policy easy --replications 2");
    answer("size", "@trace.swf --max-width 4 --target wait.mean<=1h");
    answer("size", "@trace.swf --max-width 4 --target wait.mean<=1h --replications 2");
    run("study @study.yaml --out @study");
    files("study");
    Files.createDirectory(folder.resolve("convert"));
    run("convert @trace.swf @convert/trace.csv --moldable linear");
    files("convert");
    Files.createDirectory(folder.resolve("generate"));
    run("generate poisson --jobs 5 --processors 4 --users 2 --out @generate/trace.csv");
    files("generate");
  }

  private void answer(String command, String arguments) throws Exception {
    json(command, arguments + " --out @" + command);
    files(command);
  }

  private void json(String command, String arguments) throws Exception {
    keys(command + " --json ", new ObjectMapper().readTree(run(command + " --json " + arguments)));
  }

  private void files(String command) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(command))) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.matches("\\w+\\.(csv|json|html)")) {
          add(command + " files", name);
        }
        if (name.endsWith(".json")) {
          keys(command + " " + name + " ", new ObjectMapper().readTree(file.toFile()));
        } else if (name.endsWith(".csv")) {
          for (String column : Files.readAllLines(file).get(0).split(",")) {
            add(command + " " + name, column);
          }
        }
      }
    }
  }

  private void keys(String place, JsonNode node) {
    if (node.isArray()) {
      node.forEach(element -> keys(place + "[]", element));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      add(place.strip(), field.getKey());
      keys(place + "/" + field.getKey(), field.getValue());
    }
  }

  private void add(String place, String name) {
    names.computeIfAbsent(place, unused -> new LinkedHashSet<>()).add(name);
  }

  /** A word that begins with {@code @} names a file in the folder. */
  private String run(String line) throws Exception {
    List<String> words = new ArrayList<>(List.of(line.split(" ")));
    words.replaceAll(
        word -> word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word);
    return gantry.run(words);
  }
}
