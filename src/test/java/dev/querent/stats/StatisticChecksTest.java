package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.statistic.ColumnChecks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A statistic that cannot work is refused at creation, with the field at fault and the cure. */
class StatisticChecksTest {
    private static final Map<String, ColumnProfile> COLUMNS = FrameBuilder.of(List.of("i1", "i2", "i3"))
            .words("score", "1", "2.5", "3")
            .words("holes", "1", "NA", "3")
            .words("pet", "cat", "None", "NA")
            .build()
            .profiles();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'midrange'} | type | gini_coefficient
            {'type': 'auc', 'column': 'score'} | type | binary
            {'type': 'pearson'} | column | needs 'column'
            {'type': 'pearson', 'column': 'age'} | column | score, holes, pet
            {'type': 'pearson', 'column': 'holes'} | column | 'i2'
            {'type': 'pearson', 'column': 'pet'} | column | pet
            {'type': 'mean', 'column': 'score'} | column | takes no
            {'type': 'mean', 'weight': -1} | weight | 0 or more
            {'type': 'wilcoxon', 'ties': 'drop'} | ties | zero, half
            {'type': 'mann_whitney', 'column': 'pet', 'groups': ['cat', 'dog']} | groups | 'dog'
            {'type': 'mann_whitney', 'column': 'pet', 'groups': ['cat']} | groups | two different
            {'type': 'custom', 'degree': 4, 'expression': 'y1'} | degree | 1, 2 or 3
            {'type': 'custom', 'degree': 1, 'expression': '2 + 2'} | expression | same value
            """)
    void refusals(String statistic, String field, String cure) {
        assertThatThrownBy(() -> Statistics.check(Scenario.spec(statistic), LabelScale.NUMBER, COLUMNS))
                .isInstanceOf(InvalidDesignException.class)
                .hasFieldOrPropertyWithValue("field", field)
                .hasMessageContaining(cure);
    }

    @Test
    void unorderedClassesHaveNoMeanAndNeedAClassOfInterest() {
        assertThatThrownBy(() -> Statistics.check(StatisticSpec.of("mean", null), TraitPool.CATEGORY, COLUMNS))
                .hasMessageContaining("does not suit category");
        assertThatThrownBy(() -> Statistics.check(StatisticSpec.of("f1", "pet"), TraitPool.CATEGORY, COLUMNS))
                .hasFieldOrPropertyWithValue("field", "positive");
    }

    @Test
    void naIsAMissingValueUnlessItIsAClass() {
        assertThatThrownBy(() -> ColumnChecks.predictions("column", COLUMNS.get("holes"), LabelScale.NUMBER))
                .hasMessageContainingAll("'i2'", "'holes'");
        assertThatCode(() -> ColumnChecks.predictions("column", COLUMNS.get("pet"), TraitPool.CATEGORY))
                .doesNotThrowAnyException();
    }

    @Test
    void theManualHasEveryStatistic() throws IOException {
        String manual = Files.readString(Path.of("docs/reference/statistics.md"));

        assertThat(Statistics.catalog())
                .allSatisfy(type -> assertThat(manual).contains("\"type\": \"" + type.type() + "\"", type.question()));
    }
}
