package org.gantrysim;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gantrysim.engine.Simulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("/test-classes/")
                      && !location.contains("-tests.jar")
                      && !location.contains("/test/"))
          .importPackages("org.gantrysim");

  @Test
  void modulesDependOnTheEngineAndOnlyScenariosOnTheRest() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("engine")
        .definedBy("org.gantrysim.engine..")
        .layer("workloads")
        .definedBy("org.gantrysim.workloads..")
        .layer("policies")
        .definedBy("org.gantrysim.policies..")
        .layer("reports")
        .definedBy("org.gantrysim.reports..")
        .layer("scenarios")
        .definedBy("org.gantrysim.scenarios..")
        .whereLayer("engine")
        .mayNotAccessAnyLayer()
        .whereLayer("workloads")
        .mayOnlyAccessLayers("engine")
        .whereLayer("policies")
        .mayOnlyAccessLayers("engine")
        .whereLayer("reports")
        .mayOnlyAccessLayers("engine")
        .check(MAIN);
  }

  /** A module's face is the package {@code internal} itself. What lies below that is its own. */
  @ParameterizedTest
  @CsvSource({"engine, 20", "workloads, 10", "policies, 3", "reports, 18"})
  void otherModulesSeeOnlyTheApiAndASmallFace(String module, int mostTypes) {
    String root = "org.gantrysim." + module;
    Set<JavaClass> seen =
        MAIN.stream()
            .filter(type -> !type.getPackageName().startsWith(root))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
            .filter(type -> type.getPackageName().startsWith(root + ".internal"))
            .collect(Collectors.toSet());

    assertThat(seen).allMatch(type -> type.getPackageName().equals(root + ".internal"));
    assertThat(seen.stream().filter(JavaClass::isTopLevelClass))
        .hasSizeLessThanOrEqualTo(mostTypes);
  }

  @Test
  void roomsOfPoliciesDependOnlyOnThoseBeforeThem() {
    List<String> rooms = List.of("queue", "planning", "toolkit", "papers", "portfolio");
    for (int later = 1; later < rooms.size(); later++) {
      noClasses()
          .that()
          .resideInAnyPackage(
              rooms.subList(0, later).stream()
                  .map(room -> "..policies.internal." + room + "..")
                  .toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage("..policies.internal." + rooms.get(later) + "..")
          .check(MAIN);
    }
  }

  @Test
  void noPaperDependsOnAnother() {
    slices()
        .matching("..policies.internal.papers.(*)..")
        .should()
        .notDependOnEachOther()
        .check(MAIN);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            MAIN.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void engineNeedsNothingButTheJdk() {
    classes()
        .that()
        .resideInAPackage("org.gantrysim.engine..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.gantrysim.engine..", "java..", "org.jspecify..")
        .check(MAIN);
  }

  @Test
  void solverStaysBehindOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..policies.internal.toolkit.solver")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(MAIN);
  }

  @Test
  void onlyThePlannersAdaptorSeesRealRunTimes() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..policies.internal.planning.batches")
        .should()
        .callMethod(Simulation.class, "foresight")
        .check(MAIN);
  }

  @Test
  void onlyTheBudgetLetsPoliciesReadTheClock() {
    noClasses()
        .that()
        .resideInAnyPackage("org.gantrysim.policies..", "org.gantrysim.engine..")
        .and()
        .doNotHaveSimpleName("Budget")
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(MAIN);
  }

  @Test
  void packagesOfPoliciesHaveNoCycles() {
    slices().matching("org.gantrysim.policies.internal.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void internalPackagesOfTheOtherModulesHaveNoCycles() {
    for (String module : List.of("workloads", "reports", "scenarios")) {
      slices()
          .matching("org.gantrysim." + module + ".internal.(**)")
          .should()
          .beFreeOfCycles()
          .check(MAIN);
    }
  }

  @Test
  void supportedApiMentionsNoInternalType() {
    List<String> leaks =
        MAIN.stream()
            .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .map(JavaMember::getFullName)
            .toList();

    assertThat(leaks).isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return resideInAPackage("org.gantrysim..internal..").test(type);
  }
}
