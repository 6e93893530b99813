package org.gantrysim.scenarios.internal.slurmconf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.gantrysim.engine.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlurmFilesTest {
  @TempDir Path folder;

  @Test
  void readsTheSyntaxThatSitesUse() throws IOException {
    Imported site =
        Imported.of(
            folder,
            """
            ClusterName = Mill   # a comment
            selecttype=select/cons_tres
            SelectTypeParameters=cr_core_memory
            NodeName=DEFAULT Sockets=2 CoresPerSocket=4 RealMemory=33792
            nodename=default MemSpecLimit=1024
            NodeName=c[10-11],\\
            c[2-3] Feature="ib,avx"#close
            Include %c.conf
            NodeSet=fast Feature=nvlink Nodes=c2
            PartitionName=DEFAULT MaxTime=1-12
            PartitionName=all Nodes=ALL Default=YES AllowGroups= MaxNodes=3
            PartitionName=quick Nodes=fast MaxTime=90 Shared=EXCLUSIVE Priority=7 PriorityTier=2
            """,
            "mill.conf",
            "NodeName=g1 CPUs=4 Gres=gpu:a100:2(S:0,1) Features=nvlink Weight=9\r\n");

    assertThat(site.at("platforms"))
        .isEqualTo(
            "{c-quick={nodes=1, cpus=8, memory=32G, features=[avx, ib], names=c2},"
                + " c3={nodes=3, cpus=8, memory=32G, features=[avx, ib], names=c[3,10-11]},"
                + " g={nodes=1, cpus=4, memory=32G, gpus=2, features=[gpu:a100, nvlink], weight=9, names=g1}}");
    assertThat(site.at("partitions"))
        .isEqualTo(
            "{all={platforms=[c-quick, c3, g], max-time=36h, max-nodes=3, default=true},"
                + " quick={platforms=[c-quick, g], max-time=90m, whole-nodes=true}}");
    assertThat(site.at("slurm", "partitions"))
        .isEqualTo("{quick={PriorityTier=2, PriorityJobFactor=7}}");
    assertThat(site.at("policy")).isEqualTo("slurm");
    assertThat(site.list("not-modelled")).isEmpty();
    assertThat(site.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "45, 45m",
    "1:30, 2m",
    "2:00:00, 2h",
    "3-0, 3d",
    "1-1:30, 1530m",
    "0-2:00:00, 2h",
    "infinite, null"
  })
  void readsTimesAsSlurmDoes(String time, String expected) throws IOException {
    assertThat(
            Imported.of(folder, Imported.PLAIN + "PartitionName=p Nodes=n1 MaxTime=" + time)
                .at("partitions", "p", "max-time"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "SelectType=select/linear, true, 0",
    "FastSchedule=1, true, 1",
    "SlurmUser=slurm, null, 1"
  })
  void givesWholeNodesUnderLinearSelectionAndSaysWhenItGuesses(
      String line, String whole, int warnings) throws IOException {
    Imported site =
        Imported.of(folder, line + "\nNodeName=n1 RealMemory=4000\nPartitionName=p Nodes=n1");

    assertThat(site.at("partitions", "p", "whole-nodes")).isEqualTo(whole);
    assertThat(site.at("platforms")).isEqualTo("{p={nodes=1, cpus=1, names=n1}}");
    assertThat(site.warnings()).hasSize(warnings);
  }

  @Test
  void leavesOutFutureNodesAndGivesDownOnesNoJobs() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN
                + "NodeName=f1 State=FUTURE\nNodeName=n5 CPUs=8 State=DOWN\nDownNodes=n4 Reason=\"bad fan\"\nPartitionName=old Nodes=n[1-3],f1 State=DOWN");

    assertThat(site.at("platforms"))
        .isEqualTo(
            "{batch={nodes=3, cpus=8, names=n[1-3]}, n-unused={nodes=2, cpus=8, names=n[4-5]}}");
    assertThat(site.at("partitions", "batch", "platforms")).isEqualTo("[batch]");
    assertThat(site.warnings())
        .satisfiesExactly(
            future -> assertThat(future).contains("FUTURE", "f1"),
            down -> assertThat(down).contains("n[4-5]"));
    assertThat(site.list("not-modelled")).singleElement().asString().contains("closed", "old");
  }

  @Test
  void takesTheTypesOfGpusButNotTheirNumberFromGresConf() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN + "NodeName=g[1-2] Gres=gpu:2",
            "gres.conf",
            "NodeName=g1 Name=gpu Type=t4 Count=3\nName=gpu Type=l40 File=/dev/nvidia[0-1]");

    assertThat(site.at("platforms", "g-t4"))
        .isEqualTo("{nodes=1, cpus=1, gpus=2, features=[gpu:t4], names=g1}");
    assertThat(site.at("platforms", "g-l40", "names")).isEqualTo("g2");
  }

  @Test
  void keepsTheSchedulersSettingsUnderSlurmsSpelling() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN
                + "priorityweightage=5\nPriorityWeightAge=10\nSchedulerParameters=Defer,bf_window=2880\nNodeName=t1 CoresPerSocket=4 ThreadsPerCore=2\nPartitionName=smt Nodes=t1 LLN=yes");

    assertThat(site.at("slurm"))
        .isEqualTo(
            "{PriorityWeightAge=10, defer=true, bf_window=2880, partitions={smt={LLN=YES, ThreadsPerCore=2}}}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      TopologyPlugin=topology/tree | topology/tree
      Licenses=abaqus:4 | licence
      JobSubmitPlugins=lua | JobSubmitPlugins
      PreemptType=preempt/qos | preempt/qos
      PreemptMode=suspend,gang | shared
      SuspendTime=600 | boot
      Epilog=/bin/true | Epilog
      SchedulerParameters=bf_busy_nodes | bf_busy_nodes
      SelectTypeParameters=CR_Socket | CR_Socket
      PriorityFlags=DEPTH_OBLIVIOUS | DEPTH_OBLIVIOUS
      PriorityWieghtAge=1 | PriorityWieghtAge
      AccountingStorageEnforce=limits | qos.txt for limits, assoc.txt for limits
      PriorityWeightFairshare=9 | assoc.txt for shares
      NodeName=x Gres=gpu:a:1,gpu:b:1 | several types
      NodeName=x Gres=fpga:1 | fpga
      NodeName=x CoreSpecCount=2 | CoreSpecCount
      PartitionName=p Nodes=n1 AllowGroups=staff | AllowGroups
      PartitionName=p Nodes=n1 OverSubscribe=FORCE:4 | OverSubscribe
      PartitionName=p Nodes=n1 MaxCPUsPerNode=4 | MaxCPUsPerNode
      """)
  void listsWhatItDoesNotModel(String line, String named) throws IOException {
    assertThat(Imported.of(folder, Imported.PLAIN + line).list("not-modelled"))
        .singleElement()
        .asString()
        .contains(named);
  }

  @Test
  void listsNothingForSettingsThatAreOffOrHarmless() throws IOException {
    String lines =
        "PreemptType=preempt/none\nTopologyPlugin=topology/none\nSlurmdPort=1\nPartitionName=p Nodes=n1 AllowGroups=ALL Shared=NO";

    assertThat(Imported.of(folder, Imported.PLAIN + lines).tree())
        .doesNotContainKey("not-modelled");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Include nodes.conf | "nodes.conf" is missing
      Include slurm.conf | loop
      Include %c.conf | no ClusterName
      NodeName=x[1-1000000000] | 1,000,000 nodes
      NodeName=n2 | "n2" a second time
      NodeName=x CPUs=four | CPUs "four"
      NodeName=x RealMemory=100 MemSpecLimit=100 | MemSpecLimit
      NodeName=x Gres=gpu:a100:many | GPU count
      NodeName=x Features="a | Key=Value
      PartitionName=p Nodes=n[4-5] | "n5"
      PartitionName=batch | second time
      PartitionName=p MaxTime=2d | MaxTime "2d"
      PartitionName=p Default=maybe | neither
      PriorityWeightAge=1,000 | PriorityWeightAge
      SchedulerParameters=bf_window=$(date) | bf_window
      """)
  void namesTheFileAndLineOfAFault(String line, String problem) {
    assertThatThrownBy(() -> Imported.of(folder, Imported.PLAIN + line))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("slurm.conf:4: ", problem);
  }

  @Test
  void looksBesideTheFileForAnAbsoluteIncludeThatIsMissing() throws IOException {
    Imported site =
        Imported.of(
            folder,
            Imported.PLAIN + "include " + folder.resolve("gone/conf.d/*.conf"),
            "conf.d/a.conf",
            "NodeName=a1",
            "conf.d/b.conf",
            "NodeName=b1 CPUs=2");

    assertThat(site.at("partitions", "batch", "platforms")).isEqualTo("[a, b, n]");
    assertThat(site.warnings()).singleElement().asString().contains("slurm.conf:4", "in its place");
  }

  @Test
  void takesTheSpacesOfAWebPageForSpaces() throws IOException {
    String pasted = Imported.PLAIN.replace(' ', (char) 0xa0);

    assertThat(Imported.of(folder, pasted).at("platforms", "batch", "cpus")).isEqualTo("8");
  }

  @Test
  void refusesIncludesThatMultiply() throws IOException {
    for (int level = 0; level <= 25; level++) {
      Files.writeString(
          folder.resolve("f" + level),
          level == 25 ? "" : ("Include f" + (level + 1) + "\n").repeat(2));
    }

    assertThatThrownBy(() -> Imported.of(folder, "Include f0"))
        .hasMessageContaining("1,000 included files");
  }

  @Test
  void knowsAPackedFileUnderAnotherNameFromASiteFile() throws IOException {
    Path packed = folder.resolve("last-year");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(Imported.PLAIN.getBytes(UTF_8));
    }
    Path yaml =
        Files.writeString(
            folder.resolve("site"),
            "platforms: { a: { processors: 1 } }\nnot-modelled:\n- we do not\n  include this");

    assertThat(SlurmFiles.recognises(packed)).isTrue();
    assertThat(SlurmFiles.recognises(yaml)).isFalse();
    assertThat(Imported.read(packed).at("platforms", "batch", "names")).isEqualTo("n[1-4]");
  }

  @Test
  void saysThatListingsBesideANamedFileAreNotRead() throws IOException {
    Imported.of(folder, Imported.PLAIN, "qos.txt", "Name\nnormal");

    assertThat(Imported.read(folder.resolve("slurm.conf")).warnings())
        .singleElement()
        .asString()
        .contains("qos.txt: not read");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SchedulerType=sched/wiki2", "PriorityType=priority/multifactor2",
            "PreemptType=preempt/qos",
        "PriorityFlags=NO_NORMAL_AGE", "SchedulerParameters=sched_interval=-1",
            "SchedulerParameters=bf_window=0"
      })
  void whatIsListedAsNotModelledStaysOutOfThePolicysSettings(String line) throws IOException {
    String plain = Imported.of(folder, Imported.PLAIN).at("slurm");

    Imported site = Imported.of(folder, Imported.PLAIN + line);

    assertThat(site.list("not-modelled")).hasSize(1);
    assertThat(site.at("slurm")).isEqualTo(plain);
  }
}
