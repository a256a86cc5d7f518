package io.millrace.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.millrace.core.node.NodeType;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.millrace.core");

  @Test
  void coreKnowsNoContainerDatabaseOrSocket() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(jakarta\\.(?!validation)|javax?\\.(sql|net|naming)\\.|java\\.nio\\.channels\\.|org\\.eclipse\\.|org\\.jberet\\.).*")
        .check(CORE);
  }

  @Test
  void theEngineKnowsNoParticularNode() {
    noClasses()
        .should()
        .beAnnotatedWith(NodeType.class)
        .orShould()
        .dependOnClassesThat()
        .areAnnotatedWith(NodeType.class)
        .check(CORE);
  }

  @Test
  void packagesDependOnEachOtherInOneDirection() {
    slices().matching("io.millrace.core.(*)..").should().beFreeOfCycles().check(CORE);
  }
}
