package org.hoardlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("test-classes"))
          .importPackages("org.hoardlab");

  private static final String AGENTS = "device infostation directory";
  private static final String ORCHESTRATOR = "cli run sim emulation hosts state";

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" ", -1))
        .map(name -> "org.hoardlab." + name + "..")
        .toArray(String[]::new);
  }

  private static void forbid(String users, String... used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }

  @Test
  void dependenciesPointOneWay() {
    slices().matching("org.hoardlab.(*)..").should().beFreeOfCycles().check(CLASSES);
    forbid(
        "hoarding prefetching link energy",
        packages("workload protocol scenario report " + AGENTS + " " + ORCHESTRATOR));
    forbid("workload protocol scenario report", packages(AGENTS + " " + ORCHESTRATOR));
    forbid(AGENTS, packages("report " + ORCHESTRATOR));
  }

  @Test
  void agentsKnowEachOtherOnlyByMessages() {
    forbid("device", packages("infostation directory"));
    forbid("infostation", packages("device directory"));
    forbid("directory", packages("device infostation"));
  }

  @Test
  void noAgentKnowsItsBackend() {
    forbid(
        AGENTS,
        "akka..",
        "org.eclipse.jetty..",
        "java.net..",
        "java.nio.file..",
        "java.nio.channels..",
        "java.util.concurrent..");
    forbid(AGENTS, packages("link.model link.shaper link.netem"));
  }

  @Test
  void methodsArePlainLibraries() {
    forbid(
        "hoarding prefetching",
        "akka..",
        "java.nio.file..",
        "java.nio.channels..",
        "java.net.http..");
  }

  @Test
  void nothingThatASimulationRunsReadsTheWallClockOrAnUnseededGenerator() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(AGENTS + " hoarding prefetching workload protocol link.model"))
        .should()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callConstructor(Random.class)
        .check(CLASSES);
  }
}
