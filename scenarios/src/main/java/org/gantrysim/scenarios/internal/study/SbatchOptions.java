package org.gantrysim.scenarios.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The user's options for sbatch, and what they mean to the other commands.
 *
 * @param words the options without {@code --quiet}, under which sbatch would not name the job
 * @param clusters those to choose from; none for the local one
 */
record SbatchOptions(List<String> words, List<String> clusters) {
  /** Long options can be abbreviated, and short ones without a value joined. */
  private static final Pattern QUIET = Pattern.compile("-Q+|--qu(i|ie|iet)?");

  private static final Pattern FLAGS = Pattern.compile("-[HOQsv]+");
  private static final Pattern CLUSTERS = Pattern.compile("-M(.*)|--clusters?(?:$|=)(.*)");

  static SbatchOptions of(List<String> options, Map<String, String> environment) {
    String clusters =
        environment.getOrDefault("SBATCH_CLUSTERS", environment.getOrDefault("SLURM_CLUSTERS", ""));
    List<String> words = new ArrayList<>();
    for (int at = 0; at < options.size(); at++) {
      String word = options.get(at);
      Matcher named = CLUSTERS.matcher(word);
      if (named.matches()) {
        String value = named.group(named.group(1) == null ? 2 : 1);
        clusters = value.isEmpty() && at + 1 < options.size() ? options.get(at + 1) : value;
      }
      if (!QUIET.matcher(word).matches()) {
        words.add(FLAGS.matcher(word).matches() ? word.replace("Q", "") : word);
      }
    }
    return new SbatchOptions(
        words,
        Arrays.stream(clusters.split(","))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .toList());
  }
}
