package org.gantrysim.scenarios.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhatIfTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "platforms.gpu.features=a,b|load=1.2",
        "policy=easy:order=shortest,backfill-order=widest|platforms.cpu.nodes=+4",
        "platforms.fat={nodes: 2, cpus: 96, features: [a, b]}|partitions.batch.platforms=cpu,fat",
        "limits.0={per: user, gpus: 8}|policy=list",
        "slurm.PriorityWeightTRES=CPU=1000,GRES/gpu=2000|slurm.bf_window=4d",
        "scale=account=a:2,user=b:0.5|only=qos=normal|scale=user=c:3",
        "limits=|Load=2"
      })
  void commasWithinAValueBeginNoChange(String parts) {
    assertThat(WhatIf.parse(parts.replace('|', ',')).changes()).containsExactly(parts.split("\\|"));
  }

  @Test
  void repeatedChoiceOfJobsAddsUp() {
    assertThat(WhatIf.parse("without=user=a,load=2,without=qos=b").demand().values())
        .isEqualTo(Map.of("without", "user=a,qos=b", "load", "2"));
  }
}
