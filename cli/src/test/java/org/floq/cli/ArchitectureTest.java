package org.floq.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Which code may know of which. */
class ArchitectureTest {
  private static final Pattern DECLARATION =
      Pattern.compile("(?m)^ *(?:[a-z-]+ )*(?:class|record|enum|@?interface) ([A-Z]\\w*)");

  private static final JavaClasses FLOQ =
      ArchConfiguration.withThreadLocalScope(
          configuration -> {
            // The rules need only the names of other projects' classes.
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.floq");
          });

  @Test
  void thePublicApiShowsNoInternalType() {
    List<JavaClass> api =
        FLOQ.stream()
            .filter(type -> !internal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
            .toList();
    assertTrue(api.stream().anyMatch(type -> type.getSimpleName().equals("OrbitSolver")));
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : api) {
      Stream<JavaClass> parents =
          Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
              .map(JavaType::getAllInvolvedRawTypes)
              .flatMap(involved -> involved.stream());
      Stream<JavaClass> signatures =
          type.getMembers().stream()
              .filter(ArchitectureTest::visible)
              .flatMap(member -> member.getAllInvolvedRawTypes().stream());
      Stream.concat(parents, signatures)
          .filter(ArchitectureTest::internal)
          .forEach(shown -> leaks.add(type.getName() + " shows " + shown.getName()));
    }
    assertEquals(List.of(), leaks);
  }

  @Test
  void modulesDependOnlyOnThoseBeforeThem() {
    forbid("org.floq.formula..", "org.floq.krylov..");
    layered(
        "org.floq.",
        "krylov",
        "formula",
        "core",
        "flow",
        "fv2d",
        "sem2d",
        "cavity",
        "runs",
        "report",
        "cli");
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.floq.(**)").should().beFreeOfCycles().check(FLOQ);
  }

  /** Reads the sources, since the benchmarks are not on this module's class path. */
  @Test
  void noTwoClassesShareAName() throws IOException {
    Path root = Path.of(System.getProperty("floq.root"));
    Map<String, List<Path>> files = new TreeMap<>();
    for (Path source : mainSources(root)) {
      for (MatchResult type : DECLARATION.matcher(Files.readString(source)).results().toList()) {
        files
            .computeIfAbsent(type.group(1), name -> new ArrayList<>())
            .add(root.relativize(source));
      }
    }
    assertTrue(files.containsKey("OrbitSolver") && files.containsKey("Umfpack"));
    files.values().removeIf(places -> places.size() == 1);
    assertEquals(Map.of(), files);
  }

  @Test
  void theDiscretisationKnowsNothingOfOrbits() {
    forbid("org.floq.fv2d..", "org.floq.core.spi.study..", "org.floq.core.spi.time..");
    forbid("org.floq.sem2d..", "org.floq.core.spi.study..", "org.floq.core.spi.time..");
    forbid("org.floq.sem2d..", "org.floq.fv2d..");
  }

  @Test
  void noModuleUsesTheInternalsOfAnother() {
    FLOQ.getPackage("org.floq")
        .getSubpackages()
        .forEach(
            module ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage(module.getName() + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(module.getName() + ".internal..")
                    .check(FLOQ));
  }

  @Test
  void theLibraryNeitherPrintsNorExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.floq.cli..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(FLOQ);
  }

  @Test
  void everyPackageDeclaresItsNullness() {
    assertEquals(
        List.of(),
        FLOQ.stream()
            .map(JavaClass::getPackage)
            .filter(parent -> !parent.isAnnotatedWith(NullMarked.class))
            .map(parent -> parent.getName())
            .distinct()
            .toList());
  }

  private static List<Path> mainSources(Path root) throws IOException {
    List<Path> sources = new ArrayList<>();
    try (Stream<Path> modules = Files.list(root)) {
      for (Path main : modules.map(module -> module.resolve("src/main/java")).toList()) {
        if (Files.isDirectory(main)) {
          try (Stream<Path> files = Files.walk(main)) {
            files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
          }
        }
      }
    }
    return sources;
  }

  private static void layered(String prefix, String... names) {
    String[] packages = Arrays.stream(names).map(n -> prefix + n + "..").toArray(String[]::new);
    for (int i = 0; i + 1 < packages.length; i++) {
      forbid(packages[i], Arrays.copyOfRange(packages, i + 1, packages.length));
    }
  }

  private static void forbid(String from, String... to) {
    noClasses()
        .that()
        .resideInAPackage(from)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(to)
        .check(FLOQ);
  }

  private static boolean internal(JavaClass type) {
    return type.getPackageName().matches(".*\\.(internal|spi)(\\..*)?");
  }

  private static boolean visible(JavaMember member) {
    return member.getModifiers().contains(JavaModifier.PUBLIC)
        || member.getModifiers().contains(JavaModifier.PROTECTED);
  }
}
