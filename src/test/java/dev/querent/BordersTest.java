package dev.querent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.modulith.core.ApplicationModules;

class BordersTest {
    /** What each package may use besides {@code text}, as docs/architecture.md has it. */
    private static final Map<String, String> MAY_USE = Map.ofEntries(
            Map.entry("stats", ""),
            Map.entry("text", ""),
            Map.entry("table", ""),
            Map.entry("platform", ""),
            Map.entry("access", "platform"),
            Map.entry("backup", "platform"),
            Map.entry("example", "platform table"),
            Map.entry("pool", "platform access table stats"),
            Map.entry("study", "platform access table stats pool"),
            Map.entry("labelling", "platform access table stats pool study"),
            Map.entry("estimate", "platform access table stats pool study labelling"),
            Map.entry("backtest", "platform access stats pool study"),
            Map.entry("outgoing", "platform"),
            Map.entry("webhooks", "platform outgoing study"),
            Map.entry("integration", "platform access table stats pool study labelling estimate outgoing"),
            Map.entry("openapi", "platform access integration"));

    private static final com.tngtech.archunit.core.importer.ImportOption MAIN_ONLY = location -> Files.exists(Path.of(
            "src/main/java",
            location.asURI()
                    .toString()
                    .replaceFirst(".*/(dev/querent/[^$.]*).*", "$1.java")
                    .replace(':', '_')));

    @Test
    void packagesUseOnlyWhatTheyMayAndNoInnerPackageOfAnother() {
        ApplicationModules modules = ApplicationModules.of(QuerentApplication.class, MAIN_ONLY);

        // The subpackages of stats are its public face: it knows no framework, so it cannot say so by an annotation.
        modules.detectViolations()
                .filter(violation -> !violation.hasMessageContaining("non-exposed type dev.querent.stats."))
                .throwIfPresent();
        assertThat(modules)
                .isNotEmpty()
                .allSatisfy(module -> assertThat(module.getDirectDependencies(modules)
                                .uniqueModules()
                                .map(used -> used.getIdentifier().toString()))
                        .as(module.getDisplayName())
                        .isSubsetOf(
                                ("text " + MAY_USE.get(module.getIdentifier().toString())).split(" ", -1)));
    }

    @Test
    void theStatisticsKnowNoFrameworkDatabaseOrClock() {
        JavaClasses stats = new ClassFileImporter().withImportOption(MAIN_ONLY).importPackages("dev.querent.stats");

        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.springframework..", "jakarta..", "java.sql..", "java.time..", "io.swagger..")
                .check(stats);
    }

    @Test
    void thePackagesOfTheStatisticsFormNoCycle() {
        JavaClasses stats = new ClassFileImporter().withImportOption(MAIN_ONLY).importPackages("dev.querent.stats");

        slices().matching("dev.querent.(**)").should().beFreeOfCycles().check(stats);
    }
}
