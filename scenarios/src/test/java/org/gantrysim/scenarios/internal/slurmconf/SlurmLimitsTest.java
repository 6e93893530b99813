package org.gantrysim.scenarios.internal.slurmconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmLimitsTest {
  private static final String ENFORCED = Imported.PLAIN + "AccountingStorageEnforce=safe\n";

  @TempDir Path folder;

  @Test
  void limitsHoldOnlyIfEnforced() throws IOException {
    String qos =
        "Name|MaxTRESPU|MaxJobsPA|GrpTRESRunMins|\nnormal||||\nlong|cpu=2K,mem=1.50T,gres/gpu=4,node=2|7|cpu=900|\n";
    Imported enforced = Imported.of(folder, ENFORCED, "qos.txt", qos);
    Imported idle =
        Imported.of(folder, Imported.PLAIN + "AccountingStorageEnforce=associations,qos");

    assertThat(enforced.list("limits"))
        .containsExactly(
            "{per=user, qos=long, cpus=2048, memory=1536G, gpus=4, nodes=2}",
            "{per=account, qos=long, running-jobs=7}");
    assertThat(enforced.at("slurm", "qos", "long")).isEqualTo("{GrpTRESRunMins=cpu=900}");
    assertThat(idle.list("limits")).isEmpty();
    assertThat(idle.at("slurm", "qos", "long")).isEqualTo("{}");
  }

  @Test
  void groupLimitsHoldAtEachAncestorOfAnIndentedTree() throws IOException {
    Imported site =
        Imported.of(
            folder,
            ENFORCED + "ClusterName=mill",
            "assoc.txt",
            """
        Cluster|Account|User|Share|GrpTRES
        mill|root||1|cpu=90
        mill| science||5|cpu=50
        mill|  bio||2|cpu=20
        mill|   bio|ann|parent|cpu=5
        mill|  geo||1|cpu=20
        mill| arts||1|
        other|root||1|cpu=1
        """);

    assertThat(site.list("limits"))
        .containsExactly(
            "{cpus=90}",
            "{account=[science, bio, geo], cpus=50}",
            "{per=account, account=[bio, geo], cpus=20}",
            "{per=[user, account], cpus=5}");
    assertThat(site.at("slurm", "accounts", "bio"))
        .isEqualTo("{Parent=science, Share=2, users={ann={Share=parent}}}");
    assertThat(site.at("slurm", "accounts", "arts", "Parent")).isEqualTo("root");
  }

  @Test
  void manyUsersWithOneLimitShareAnEntry() throws IOException {
    StringBuilder rows = new StringBuilder("Account|User|MaxJobs\nroot||30\n");
    IntStream.range(0, 900).forEach(user -> rows.append("lab" + user % 50 + "|u" + user + "|\n"));

    assertThat(Imported.of(folder, ENFORCED, "assoc.txt", rows.toString()).list("limits"))
        .containsExactly("{per=[user, account], running-jobs=30}");
  }

  @Test
  void namesTheLimitsThatItDoesNotApply() throws IOException {
    Imported site =
        Imported.of(
            folder,
            ENFORCED,
            "qos.txt",
            "Name|MaxSubmitPU|GrpTRES\nnormal|5|billing=9",
            "assoc.txt",
            "Account|User|GrpTRESMins\nlab|ann|cpu=100");

    assertThat(site.list("not-modelled"))
        .containsExactly(
            "Some limits are not applied (MaxSubmitPU, GrpTRES billing, GrpTRESMins).");
  }

  @Test
  void refusesALoopOfParents() {
    assertThatThrownBy(
            () -> Imported.of(folder, ENFORCED, "assoc.txt", "Account|User|Par Name\na||b\nb||a"))
        .hasMessageContainingAll("assoc.txt:2", "loop");
  }

  /** Each row has a ceiling of its own height or none, so the height tells which one decided. */
  @Test
  void exactlyTheLimitThatSlurmConsultsAppliesToEachJob() throws IOException {
    Random random = new Random(7);
    for (int trial = 0; trial < 150; trial++) {
      Map<String, String> most = new HashMap<>();
      Function<String, String> draw =
          key ->
              most.computeIfAbsent(
                  key, row -> random.nextInt(3) > 0 ? "" : String.valueOf(1 + random.nextInt(4)));
      StringBuilder conf =
          new StringBuilder(
              "SelectType=select/cons_tres\nAccountingStorageEnforce=limits\nNodeName=n1\n");
      StringBuilder qos = new StringBuilder("Name|Flags|MaxJobsPU\n");
      StringBuilder assoc =
          new StringBuilder(
              "Account|User|Partition|ParentName|MaxJobs\nroot||||" + draw.apply("root") + "\n");
      List<String> partitionQos =
          random.ints(3, 0, 4).mapToObj(at -> at < 3 ? "q" + at : "").toList();
      String over = "q" + random.nextInt(4);
      for (int at = 0; at < 3; at++) {
        conf.append("PartitionName=p" + at + " Nodes=n1 QOS=" + partitionQos.get(at) + "\n");
        qos.append(
            "q"
                + at
                + "|"
                + (over.equals("q" + at) ? "OverPartQOS" : "")
                + "|"
                + draw.apply("q" + at)
                + "\n");
        assoc.append(
            "a" + at + "|||" + (at == 2 ? "a1" : "root") + "|" + draw.apply("a" + at) + "\n");
        for (String user : List.of("u0|", "u1|", "u2|", "u0|p0")) {
          assoc.append("a" + at + "|" + user + "||" + draw.apply("a" + at + user) + "\n");
        }
      }
      Imported site =
          Imported.of(
              folder, conf.toString(), "qos.txt", qos.toString(), "assoc.txt", assoc.toString());
      for (int job = 0; job < 81; job++) {
        String user = "u" + job % 3;
        String account = "a" + job / 3 % 3;
        String partition = "p" + job / 9 % 3;
        String own = "q" + job / 27;
        String ofPartition = partitionQos.get(job / 9 % 3);
        String member =
            account + user + (user.equals("u0") && partition.equals("p0") ? "|p0" : "|");
        List<String> expected =
            Stream.of(
                    own.equals(over) ? own : "",
                    ofPartition,
                    own,
                    member,
                    account,
                    account.equals("a2") ? "a1" : "",
                    "root")
                .map(row -> most.getOrDefault(row, ""))
                .filter(height -> !height.isEmpty())
                .limit(1)
                .toList();

        assertThat(
                ceilings(
                    site,
                    Map.of("user", user, "account", account, "partition", partition, "qos", own)))
            .as("trial %d, job %d", trial, job)
            .isEqualTo(expected);
      }
    }
  }

  private static List<String> ceilings(Imported site, Map<String, String> job) {
    List<String> ceilings = new ArrayList<>();
    for (Object entry : (List<?>) site.tree().getOrDefault("limits", List.of())) {
      Map<?, ?> limit = (Map<?, ?>) entry;
      if (job.entrySet().stream()
          .allMatch(field -> admits(limit.get(field.getKey()), field.getValue()))) {
        ceilings.add(String.valueOf(limit.get("running-jobs")));
      }
    }
    return ceilings;
  }

  private static boolean admits(@Nullable Object names, String name) {
    return names == null
        || names.equals(name)
        || (names instanceof List<?> list && list.contains(name));
  }
}
