package dev.almanac;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  // Top to bottom, as in docs/architecture.md. Packages on one line are siblings.
  private static final List<String> RULE_LAYERS =
      List.of(
          "answer",
          "calendar",
          "product",
          "catalog",
          "symbols",
          "facts",
          "listings",
          "contracts",
          "futures",
          "series",
          "prices",
          "limits",
          "trading",
          "checks expiry");
  private static final List<String> SERVER_LAYERS =
      Stream.concat(
              RULE_LAYERS.stream(),
              Stream.of(
                  "journal.facts",
                  "journal",
                  "journal.store",
                  "journal.backup",
                  "engine",
                  "writes",
                  "access messages",
                  "exchange orders",
                  "imports",
                  "rpc.call",
                  "rpc.stream",
                  "rpc.service",
                  "rpc.host web",
                  "server"))
          .toList();
  private static final List<String> CLI_LAYERS =
      List.of(
          "cli.frame",
          "cli.files",
          "cli.contracts cli.calendar cli.trading cli.expiry cli.journal cli.feeds",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("dev/almanac/v1"))
          .importPackages("dev.almanac");

  @Test
  void everyClassIsInAPackageThatTheLayoutNames() {
    classes()
        .should()
        .resideInAnyPackage(packages(SERVER_LAYERS))
        .orShould()
        .resideInAnyPackage(packages(CLI_LAYERS))
        .orShould()
        .resideInAnyPackage(packages(List.of("proto sheet sdk tables layouts ical definitions")))
        .check(CLASSES);
  }

  @Test
  void eachPackageOfTheServerUsesOnlyThoseAboveIt() {
    assertLayered(SERVER_LAYERS);
  }

  @Test
  void eachPackageOfTheCommandLineUsesOnlyThoseAboveIt() {
    assertLayered(CLI_LAYERS);
  }

  @Test
  void theOrderCheckNeedsOnlyTheApisMessages() {
    classes()
        .that()
        .resideInAPackage("dev.almanac.sheet")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "dev.almanac.sheet",
            "dev.almanac.v1",
            "com.google.protobuf",
            "com.google.type",
            "java..",
            "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theWebPageKnowsNothingOfGrpc() {
    noClasses()
        .that()
        .resideInAPackage("dev.almanac.web")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.almanac.rpc..", "io.grpc..")
        .check(CLASSES);
  }

  @Test
  void onlyTheProcessKnowsOfQuarkusRuntime() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.almanac.server")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus.runtime..", "jakarta..")
        .check(CLASSES);
  }

  private static void assertLayered(List<String> layers) {
    for (int layer = 0; layer < layers.size(); layer++) {
      for (String own : packages(layers.subList(layer, layer + 1))) {
        String[] siblingsAndBelow =
            Stream.of(packages(layers.subList(layer, layers.size())))
                .filter(other -> !other.equals(own))
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage(own)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(siblingsAndBelow)
            .check(CLASSES);
      }
    }
  }

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .flatMap(layer -> Stream.of(layer.split(" ")))
        .map(name -> "dev.almanac." + name)
        .toArray(String[]::new);
  }
}
