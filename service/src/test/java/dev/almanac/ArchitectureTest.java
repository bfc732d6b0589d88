package dev.almanac;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> LAYERS =
      List.of(
          "answer",
          "calendar",
          "product",
          "facts",
          "series",
          "prices",
          "limits",
          "trading",
          "checks",
          "expiry",
          "journal",
          "engine",
          "imports",
          "access",
          "messages",
          "rpc.call",
          "rpc.stream",
          "rpc.service",
          "rpc.host",
          "web",
          "server");
  private static final String[] RULES = packages(LAYERS.subList(0, LAYERS.indexOf("journal")));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(packages(LAYERS));

  @Test
  void eachLayerDependsOnlyOnThoseBeforeIt() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(layer, layer + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(layer + 1, LAYERS.size())))
          .check(CLASSES);
    }
  }

  @Test
  void theRulesArePlainJava() {
    Stream<String> libraries =
        Stream.of(
            "",
            "java.lang..",
            "java.util..",
            "java.time..",
            "java.math",
            "java.io",
            "java.nio..",
            "java.security",
            "org.yaml.snakeyaml..",
            "org.jspecify..",
            "com.google.errorprone.annotations");
    classes()
        .that()
        .resideInAnyPackage(RULES)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(libraries, Stream.of(RULES)).toArray(String[]::new))
        .check(CLASSES);
  }

  @Test
  void theRulesReadNoClockAndNoHostSetting() {
    noClasses()
        .that()
        .resideInAnyPackage(RULES)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(Clock.class)
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(System.class)
        .orShould()
        .callMethodWhere(
            DescribedPredicate.describe(
                "reads the clock, zone or locale",
                call -> Set.of("now", "systemDefault", "getDefault").contains(call.getName())))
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

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "dev.almanac." + layer).toArray(String[]::new);
  }
}
