package org.hoardlab;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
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
  private static final String FOUNDATION = "geometry input plugin random time units web";
  private static final String RUNTIME = "run state";
  private static final String BACKENDS = "sim emulation hosts programs shell";
  private static final String STUDIES = "evaluate predict table thesis";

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

  /** Of hoardlab's packages, the users may use only their own and these. */
  private static void allowOnly(String users, String used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.hoardlab..")
                .and(not(resideInAnyPackage(packages(users + " " + used)))))
        .check(CLASSES);
  }

  @Test
  void dependenciesPointOneWay() {
    slices().matching("org.hoardlab.(*)..").should().beFreeOfCycles().check(CLASSES);
    allowOnly(FOUNDATION, FOUNDATION);
    allowOnly("protocol", FOUNDATION);
    allowOnly("hoarding", FOUNDATION);
    allowOnly("prefetching", FOUNDATION);
    allowOnly("link energy", FOUNDATION);
    allowOnly("workload", FOUNDATION + " hoarding");
    allowOnly("delivery", FOUNDATION + " protocol hoarding link");
    allowOnly("report", FOUNDATION + " protocol link energy");
    allowOnly(AGENTS, FOUNDATION + " protocol hoarding prefetching link energy workload delivery");
    forbid("scenario", packages(String.join(" ", AGENTS, RUNTIME, BACKENDS, STUDIES, "cli")));
    forbid(RUNTIME, packages(String.join(" ", BACKENDS, STUDIES, "cli")));
    forbid(STUDIES, packages(String.join(" ", AGENTS, RUNTIME, BACKENDS, "scenario cli")));
    forbid(BACKENDS, packages(STUDIES + " cli"));
    forbid("sim", packages("emulation hosts programs"));
    forbid("programs", packages("sim emulation hosts"));
    forbid("shell", packages("emulation hosts"));
    forbid("programs.packet", "org.hoardlab.programs.linux..", "com.sun.jna..");
    forbid("emulation hosts", packages("sim"));
    forbid("emulation", "org.hoardlab.hosts..", "com.github.dockerjava..");
  }

  @Test
  void noBackendKnowsAKindOfAgentOrAMethod() {
    forbid(BACKENDS, packages(AGENTS + " delivery hoarding prefetching"));
  }

  @Test
  void builtInMethodsAreReachedOnlyAsPlugins() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.hoardlab.delivery.methods")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.hoardlab.delivery.methods")
        .check(CLASSES);
  }

  @Test
  void builtInFiguresAreReachedOnlyAsPlugins() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.hoardlab.report.figure.standard")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.hoardlab.report.figure.standard")
        .check(CLASSES);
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
        AGENTS + " delivery",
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
        .resideInAnyPackage(
            packages(AGENTS + " delivery hoarding prefetching workload protocol link.model"))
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
