package dev.belljar;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.AccessTarget;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.belljar.internal.build.BuildTool;
import dev.belljar.internal.config.Settings;
import dev.belljar.leaks.internal.watch.LeakKind;
import dev.belljar.leaks.internal.watch.Watch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses BELLJAR = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.belljar");

    @Test
    void featuresDependOnInternalAloneAndInternalOnNoFeature() {
        slices().matching("dev.belljar.(*)..")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(
                        DescribedPredicate.alwaysTrue(),
                        JavaClass.Predicates.resideInAPackage("dev.belljar.internal.."))
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("dev.belljar.auto"), DescribedPredicate.alwaysTrue())
                .check(BELLJAR);
    }

    @Test
    void onlyTheListOfCausesKnowsACauseAndNoCauseKnowsAnother() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.belljar.hunt.cause..")
                .and()
                .doNotHaveFullyQualifiedName("dev.belljar.hunt.Causes")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.belljar.hunt.cause..")
                .check(BELLJAR);
        slices().matching("dev.belljar.hunt.cause.(*)..")
                .should()
                .notDependOnEachOther()
                .check(BELLJAR);
    }

    @Test
    void noPackageDependsOnItselfThroughOthers() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(BELLJAR);
    }

    @Test
    void noPackageHasMoreThanTwentyClasses() {
        Map<String, Long> sizes = BELLJAR.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(sizes)
                .isNotEmpty()
                .allSatisfy((name, size) -> assertThat(size).as(name).isLessThanOrEqualTo(20));
    }

    @Test
    void everyWatchIsListedAsAKindOfLeak() {
        List<Watch> listed = Stream.of(LeakKind.values())
                .map(kind -> kind.newWatch(new Settings(key -> Optional.empty()), BuildTool.detect()))
                .toList();
        listed.forEach(Watch::close);

        assertThat(listed)
                .map(watch -> watch.getClass().getName())
                .containsExactlyInAnyOrderElementsOf(BELLJAR.get(Watch.class).getAllSubclasses().stream()
                        .map(JavaClass::getName)
                        .toList());
    }

    @Test
    void nothingDependsOnThePackagesThatComposeTheFeatures() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.belljar", "dev.belljar.auto")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.belljar", "dev.belljar.auto")
                .check(BELLJAR);
    }

    @Test
    void whatIsKnownOfBuildToolsNeedsNoJUnit() {
        noClasses()
                .that()
                .resideInAPackage("dev.belljar.internal.build")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit..", "dev.belljar.internal.config", "dev.belljar.internal.platform")
                .check(BELLJAR);
    }

    @Test
    void nothingButTheConsoleAndTheFeaturesThatWatchThemUsesTheStandardStreams() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.belljar.console")
                .and()
                .haveNameNotMatching(".*\\.(BuildConsole|StreamWatch)")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(BELLJAR);
    }

    @Test
    void usesNothingButTheJdkJUnitAndTheOptionalLibraries() {
        classes()
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "dev.belljar..",
                                "java..",
                                "javax.xml.stream",
                                "com.sun.management",
                                "org.junit..",
                                "org.opentest4j",
                                "org.jspecify..",
                                "com.google.common.jimfs",
                                "junit.framework",
                                "org.objectweb.asm")
                        .or(DescribedPredicate.describe(
                                "primitive", type -> type.getBaseComponentType().isPrimitive())))
                .check(BELLJAR);
    }

    @Test
    void onlyForksLoadAsmOrTouchTheJdksInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.belljar.hunt.fork.child.access")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.objectweb.asm..")
                .check(BELLJAR);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.belljar.hunt.fork.child..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.belljar.hunt.fork.child.access", "dev.belljar.hunt.fork.child.state")
                .check(BELLJAR);
    }

    @Test
    void onlyTheStandInNeedsJUnit4() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.JUnit4StandIn(\\$.*)?")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("junit..", "org.junit", "org.junit.runner..", "org.junit.runners..")
                .check(BELLJAR);
    }

    @Test
    void usesNoJUnitTypeThatIsMarkedInternal() {
        noClasses()
                .should()
                .dependOnClassesThat(DescribedPredicate.describe("are INTERNAL", ArchitectureTest::isInternal))
                .check(BELLJAR);
    }

    @Test
    void usesNoJUnitMemberThatIsMarkedInternal() {
        noClasses()
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "the target is INTERNAL", (JavaAccess<?> access) -> isInternal(access.getTarget())))
                .check(BELLJAR);
    }

    private static boolean isInternal(AccessTarget target) {
        return target.resolveMember().filter(ArchitectureTest::isInternal).isPresent();
    }

    private static boolean isInternal(HasAnnotations<?> element) {
        return element.tryGetAnnotationOfType(API.class)
                .filter(api -> api.status() == API.Status.INTERNAL)
                .isPresent();
    }
}
