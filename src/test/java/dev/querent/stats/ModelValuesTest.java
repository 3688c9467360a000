package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.statistic.Coding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** With every item labelled, each statistic equals R's. {@code src/test/r/model_fixtures.R} writes the files. */
class ModelValuesTest {
    private static final Path FOLDER = Path.of("src/test/resources/stats");
    private static final Map<String, LabelScale> SCALES = Map.of(
            "yes",
            LabelScale.BINARY,
            "share",
            new LabelScale(LabelScale.Type.NUMBER, 0.0, 1.0, null, null),
            "grade",
            LabelScale.of(LabelScale.Type.CATEGORY, List.of("low", "mid", "top")));

    static Stream<Arguments> expected() throws IOException {
        try (CSVParser parser = CSVParser.parse(
                FOLDER.resolve("models-expected.csv"),
                StandardCharsets.UTF_8,
                CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.stream().collect(Collectors.groupingBy(row -> row.get("statistic"))).entrySet().stream()
                    .map(rows -> Arguments.of(rows.getKey(), rows.getValue()));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("expected")
    void aCensusHasRsValuesAndSandwichErrors(String statistic, List<CSVRecord> rows) throws IOException {
        ArrayFrame pool = FrameBuilder.read(FOLDER.resolve("models-pool.csv")).build();
        String column = rows.get(0).get("label");
        LabelScale scale = SCALES.getOrDefault(column, LabelScale.NUMBER);

        Map<String, Estimate.Coefficient> found = new Scenario(
                        pool, scale, Coding.labels(pool, column, scale), Scenario.spec(statistic), Scenario.UNIFORM)
                .census().estimate(Designs.defaultsAt90(Scope.POPULATION)).values().stream()
                        .collect(Collectors.toMap(Estimate.Coefficient::column, value -> value));

        assertThat(found).hasSameSizeAs(rows);
        for (CSVRecord row : rows) {
            Estimate.Coefficient own = found.get(row.get("name"));
            assertThat(own.value()).as(row.get("name")).isCloseTo(Double.parseDouble(row.get("value")), within(1e-9));
            if (!row.get("error").equals("NA")) {
                assertThat(own.standardError())
                        .as(row.get("name"))
                        .isCloseTo(Double.parseDouble(row.get("error")), within(1e-6));
            }
        }
    }
}
