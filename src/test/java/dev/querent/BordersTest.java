package dev.querent;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The borders are those of the table in docs/architecture.md, which is read here. */
class BordersTest {
    private static final String ROOT = "dev.querent.";
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `(\\w+)` \\|[^|]+\\|([^|]*)\\|$");
    private static final Set<String> FOR_ALL = Set.of("text", "problem");
    private static final int MOST_FILES = 30;

    /** What the rest may use of the statistics: their entry points, the values that those take, and what they give. */
    private static final Pattern FACE = Pattern.compile("stats\\.((spec\\.|data\\.)?[A-Z]\\w+"
            + "|design\\.(Answers|Draws|PastRounds|Round|Step)"
            + "|sample\\.(CoveredPool|PoolSummary)"
            + "|report\\.(Estimate|SampleView|ReviewFindings)"
            + "|response\\.(PredictionReader|ResponseVariable)|statistic\\.(ColumnChecks|Scoring))");

    private static final JavaClasses MAIN = new ClassFileImporter().importPath("target/classes");

    private static String nameOf(JavaClass type) {
        return type.getName().substring(ROOT.length()).replaceFirst("\\$.*", "");
    }

    private static String packageOf(JavaClass type) {
        return nameOf(type).replaceFirst("\\..*", "");
    }

    private static Stream<JavaClass> usedBy(JavaClass type) {
        return type.getDirectDependenciesFromSelf().stream()
                .map(use -> use.getTargetClass().getBaseComponentType())
                .filter(used ->
                        used.getName().startsWith(ROOT) && !packageOf(used).equals(packageOf(type)));
    }

    @Test
    void eachPackageUsesJustWhatTheDocsSay() throws IOException {
        Map<String, Set<String>> documented = ROW.matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .collect(Collectors.toMap(
                        row -> row.group(1),
                        row -> Pattern.compile("\\w+")
                                .matcher(row.group(2))
                                .results()
                                .map(word -> word.group())
                                .collect(Collectors.toSet())));
        Map<String, Set<String>> actual = MAIN.stream()
                .filter(type -> type.getPackageName().startsWith(ROOT))
                .collect(Collectors.groupingBy(
                        BordersTest::packageOf,
                        TreeMap::new,
                        Collectors.flatMapping(
                                type -> usedBy(type)
                                        .map(BordersTest::packageOf)
                                        .filter(used -> !FOR_ALL.contains(used)),
                                Collectors.toCollection(TreeSet::new))));

        assertThat(actual).isEqualTo(documented);
        slices().matching("dev.querent.(*)..").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theStatisticsAreUsedThroughTheirFace() {
        assertThat(MAIN.stream()
                        .flatMap(BordersTest::usedBy)
                        .map(BordersTest::nameOf)
                        .filter(name -> name.startsWith("stats."))
                        .distinct())
                .isNotEmpty()
                .allMatch(FACE.asMatchPredicate());
    }

    @Test
    void theCommandLineAndAllThatItStandsOnKnowNoServerOrDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        Stream.of("cli", "judge", "language", "definition", "stats", "table", "problem", "text")
                                .map(name -> ROOT + name + "..")
                                .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.springframework..",
                        "jakarta.persistence..",
                        "jakarta.servlet..",
                        "java.sql..",
                        "javax.sql..")
                .check(MAIN);
    }

    @Test
    void theStatisticsKnowNoClockAndTheirPackagesFormNoCycle() {
        noClasses()
                .that()
                .resideInAPackage("dev.querent.stats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("jakarta..", "java.time..", "io.swagger..")
                .check(MAIN);
        slices().matching("dev.querent.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPath("target/classes/dev/querent/stats"));
    }

    @Test
    void noPackageIsCrowded() {
        assertThat(MAIN.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getName().endsWith("package-info"))
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(MOST_FILES));
    }
}
