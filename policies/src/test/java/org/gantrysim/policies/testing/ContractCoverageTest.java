package org.gantrysim.policies.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.junit.jupiter.api.Test;

class ContractCoverageTest {
  @Test
  void everyPlannerHasACaseInSomeContract() throws Exception {
    List<String> tried =
        contracts().stream()
            .flatMap(contract -> contract.cases().stream())
            .filter(test -> test.small() + test.planted() > 0)
            .map(test -> test.policy().split(":", 2)[0])
            .distinct()
            .toList();

    assertThat(Policies.all())
        .filteredOn(PlannerProvider.class::isInstance)
        .extracting(PolicyProvider::name)
        .containsExactlyInAnyOrderElementsOf(tried);
  }

  private static List<PlannerContract> contracts() throws Exception {
    Path root =
        Path.of(PlannerContract.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<PlannerContract> contracts = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith("Test.class")).toList()) {
        String name =
            root.relativize(file)
                .toString()
                .replace(File.separatorChar, '.')
                .replaceFirst("\\.class$", "");
        Class<?> type = Class.forName(name, false, PlannerContract.class.getClassLoader());
        if (PlannerContract.class.isAssignableFrom(type)) {
          Constructor<?> constructor = type.getDeclaredConstructor();
          constructor.setAccessible(true);
          contracts.add((PlannerContract) constructor.newInstance());
        }
      }
    }
    return contracts;
  }
}
