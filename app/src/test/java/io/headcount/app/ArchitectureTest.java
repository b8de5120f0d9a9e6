package io.headcount.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The boundaries between the modules, which Maven's transitive dependencies would let slip. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.headcount");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("imaging")
        .definedBy("io.headcount.imaging..")
        .layer("events")
        .definedBy("io.headcount.events..")
        .layer("ris")
        .definedBy("io.headcount.ris..")
        .layer("trainer")
        .definedBy("io.headcount.trainer..")
        .layer("connectors")
        .definedBy("io.headcount.connectors..")
        .layer("flink")
        .definedBy("io.headcount.flink..")
        .layer("app")
        .definedBy("io.headcount.app..")
        .whereLayer("imaging")
        .mayNotAccessAnyLayer()
        .whereLayer("events")
        .mayNotAccessAnyLayer()
        .whereLayer("ris")
        .mayOnlyAccessLayers("imaging")
        .whereLayer("trainer")
        .mayOnlyAccessLayers("imaging", "ris")
        .whereLayer("connectors")
        .mayOnlyAccessLayers("imaging", "events")
        .whereLayer("flink")
        .mayOnlyAccessLayers("imaging", "events", "ris", "connectors")
        .check(CODE);
    slices().matching("io.headcount.(*)..").should().beFreeOfCycles().check(CODE);
  }

  @ParameterizedTest
  @CsvSource({
    "ai.djl, ris trainer",
    "org.bytedeco, connectors app",
    "org.apache.flink, flink app",
    "org.apache.kafka, events connectors flink app",
    "kafka, app.local",
    "picocli, app",
    "io.headcount.ris.internal, ris trainer app"
  })
  void eachLibraryStaysWithItsUsers(String library, String users) {
    String[] packages =
        Arrays.stream(users.split(" "))
            .map(user -> "io.headcount." + user + "..")
            .toArray(String[]::new);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library + "..")
        .check(CODE);
  }

  @Test
  void theJobNeedsNoFfmpeg() {
    noClasses()
        .that()
        .resideInAPackage("io.headcount.flink..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.headcount.connectors.video..", "io.headcount.connectors.ingest..")
        .check(CODE);
  }

  @Test
  void onlyTheCommandLineWritesToTheConsole() {
    noClasses()
        .that()
        .resideOutsideOfPackage("io.headcount.app..")
        .should(ACCESS_STANDARD_STREAMS)
        .check(CODE);
  }
}
