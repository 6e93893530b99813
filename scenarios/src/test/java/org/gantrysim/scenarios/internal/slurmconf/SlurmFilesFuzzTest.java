package org.gantrysim.scenarios.internal.slurmconf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.scenarios.SiteFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlurmFilesFuzzTest {
  private static final Map<String, String> FILES =
      new TreeMap<>(
          Map.of(
              "slurm.conf",
              """
          ClusterName=mill
          SelectTypeParameters=CR_Core_Memory
          AccountingStorageEnforce=limits
          PriorityWeightTRES=cpu=1,mem=0.25G
          SchedulerParameters=defer,bf_window=60
          NodeName=DEFAULT Sockets=2 ThreadsPerCore=2 RealMemory=4000 MemSpecLimit=10
          NodeName=n[01-04],r[1-2]n1 Features="a,b" \\
            Weight=3
          Include more.conf
          NodeSet=set Feature=a
          PartitionName=p Nodes=set,g1 MaxTime=1-00:00:00 MaxNodes=2 Default=YES QOS=low
          PartitionName=q Nodes=ALL Priority=3
          """,
              "more.conf",
              "NodeName=g[1-2] CPUs=4 Gres=gpu:2\nDownNodes=g2 State=DRAIN\n",
              "gres.conf",
              "NodeName=g1 Name=gpu Type=t4 File=/dev/nvidia[0-1]\n",
              "qos.txt",
              "Name|Priority|Flags|GrpTRES|MaxJobsPU\nlow|1||cpu=4,mem=2G|2\nhigh|9|OverPartQOS|node=1|\n",
              "assoc.txt",
              "Cluster|Account|User|Partition|Par Name|Share|GrpJobs|MaxTRES\nmill|lab|||root|2|5|cpu=8\nmill|lab|ann|q||parent||node=1\n",
              "events.txt",
              "NodeName|TimeStart|TimeEnd|State|Reason\nn01|2026-01-02T00:00:00|Unknown|DOWN|fan\n",
              "reservations.txt",
              "Name|TRES|TimeStart|TimeEnd\nfix|cpu=8|2026-01-02T00:00:00|2026-01-03T00:00:00\n"));

  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          "\n",
          "\\\n",
          "=",
          "|",
          ",",
          ":",
          "-",
          "[",
          "]",
          "\"",
          "#",
          "0",
          "-1",
          "9999999999",
          "99999999999999999999",
          "[1-999999999]",
          "DEFAULT",
          "ALL",
          "root",
          "%c",
          "*",
          "_",
          "\0",
          "\033",
          "é",
          "\nInclude more.conf\n");

  @Test
  void damagedFilesGiveASoundSiteOrAnErrorThatNamesTheFile(@TempDir Path folder)
      throws IOException {
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Random random = new Random(15);
    int read = 0;
    int trials = Tries.of(300);
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      for (int trial = 0; trial < trials; trial++) {
        String text = damaged(file.getValue(), random);
        Files.writeString(folder.resolve(file.getKey()), text);
        try {
          assertThat(SiteFile.read(folder).platforms()).as(text).isNotEmpty();
          read++;
        } catch (InputException e) {
          assertThat(e.getMessage())
              .as(text)
              .matches("\\Q" + folder + "\\E.\\w+\\.(conf|txt)(:\\d+)?: \\P{Cc}+");
        }
      }
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    assertThat(read).isBetween(trials, trials * (FILES.size() - 1));
  }

  private static String damaged(String sound, Random random) {
    StringBuilder text = new StringBuilder(sound);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }
}
