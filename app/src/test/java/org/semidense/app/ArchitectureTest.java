package org.semidense.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may use whom. */
class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              location -> !location.contains("-tests.jar") && !location.contains(TESTS))
          .importPackages("org.semidense");

  private static final String FOR_ALL =
      "java jdk.incubator.vector org.jspecify org.ejml org.joml org.semidense.core";

  @ParameterizedTest
  @CsvSource({
    "core, ''",
    "trajectory, ''",
    "tracking, ''",
    "depth, ''",
    "mapping, org.semidense.trajectory",
    "engine, org.semidense.trajectory org.semidense.tracking org.semidense.depth org.semidense.mapping",
    "formats, org.semidense.trajectory com.fasterxml.jackson de.javagl.jgltf org.yaml javax.xml org.xml.sax",
    "media, org.semidense.trajectory org.semidense.formats org.bytedeco org.sqlite io.airlift.compress org.apache.commons.compress",
    "api, org.semidense.trajectory org.semidense.engine org.semidense.formats",
    "viewer, org.lwjgl imgui"
  })
  void aModuleUsesOnlyWhatItMay(String module, String more) {
    String own = "org.semidense." + module;
    String[] allowed =
        Stream.of((own + " " + FOR_ALL + " " + more).split(" "))
            .map(name -> name + "..")
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage(own + "..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(allowed)
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.semidense.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** A nested class is known by its owner's name too, so only the others count. */
  @Test
  void noClassNameIsUsedTwice() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void theEngineOpensNoFile() {
    noClasses()
        .that()
        .resideInAPackage("org.semidense.engine..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.(nio\\.(file|channels)\\..*|io\\.\\w*File\\w*)")
        .check(PRODUCT);
  }

  @Test
  void onlyTheViewerDraws() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.semidense.viewer..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.lwjgl.glfw..", "org.lwjgl.opengl..", "imgui..")
        .check(PRODUCT);
  }

  /** AWT breaks GLFW on macOS. Plots and chessboards are for commands that have no window. */
  @Test
  void noWindowSharesItsProcessWithAwt() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.semidense.app.eval..", "org.semidense.app.chessboard..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "javax.swing..", "javax.imageio..")
        .check(PRODUCT);
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(PRODUCT.stream().map(JavaClass::getPackage).distinct())
        .allMatch(it -> it.isAnnotatedWith(NullMarked.class));
  }

  @Test
  void theApiShowsNoInternalType() {
    List<JavaClass> offered =
        PRODUCT.stream()
            .filter(type -> type.getPackageName().equals("org.semidense.api"))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertThat(offered).isNotEmpty();
    for (JavaClass type : offered) {
      Set<JavaClass> shown = new HashSet<>(type.getAllClassesSelfIsAssignableTo());
      for (JavaMember member : type.getMembers()) {
        if (member.getModifiers().contains(JavaModifier.PUBLIC)) {
          shown.addAll(member.getAllInvolvedRawTypes());
        }
      }
      assertThat(shown)
          .allMatch(it -> offered.contains(it) || it.getPackageName().startsWith("java."));
    }
  }
}
