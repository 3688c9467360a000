package dev.querent.monitor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.Comparisons;
import dev.querent.definition.EstimateQuery;
import dev.querent.definition.StopRequest;
import dev.querent.estimate.ManyEstimates;
import dev.querent.problem.Problem;
import dev.querent.stats.Statistics;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.text.Names;
import dev.querent.text.Numerals;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When to raise an alarm: once the batches show that the statistic has passed a limit. */
record AlarmRule(
        @Schema(example = "too-many")
        @NotNull
        @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
        String name,

        @Schema(example = "0.6") @Nullable Double above,
        @Nullable Double below,

        @Schema(description = "A statistic's name; the study's first by default.") @Nullable
        String statistic,

        @Schema(
                description =
                        "While no batch is past the limit, false alarms are at least so many batches apart on average; 1,000 by default.")
        @Min(10)
        @Max(1_000_000)
        @Nullable
        Integer falseAlarmEvery) {

    static final int MOST = 20;

    void check(String path, MonitorDefinition definition, List<AlarmRule> others) {
        if ((above == null) == (below == null) || !Double.isFinite(limit())) {
            throw Problem.invalid(
                    path + "above", "an alarm needs one limit, either above or below; for both sides, make two");
        }
        if (others.stream().anyMatch(other -> other.name.equals(name))) {
            throw Problem.invalid(path + "name", "another alarm is called " + Problem.quote(name));
        }
        StatisticSpec spec = definition
                .statistic(statistic)
                .orElseThrow(() -> Problem.invalid(
                        path + "statistic", "the study has none called " + Problem.quote(String.valueOf(statistic))));
        if (!Statistics.isOneNumber(spec)) {
            throw Problem.invalid(
                    path + "statistic",
                    Problem.quote(spec.nameOrType()) + " has several values; name a statistic that is one number");
        }
    }

    /** A limit on a share means nothing for a count. */
    void requireSameStatistic(MonitorDefinition before, MonitorDefinition after) {
        if (!before.statistic(statistic)
                .map(StatisticSpec::type)
                .equals(after.statistic(statistic).map(StatisticSpec::type))) {
            throw Problem.invalid(
                    "alarms",
                    "the alarm " + Problem.quote(name)
                            + " would follow another kind of statistic; send the alarms too, with the limits that suit it");
        }
    }

    double limit() {
        return above == null ? requireNonNull(below) : above;
    }

    int threshold() {
        return requireNonNullElse(falseAlarmEvery, 1000);
    }

    /** Each batch's one-sided test at the limit. A study that stops on seeing a result has been watched. */
    ManyEstimates.Request test(MonitorDefinition definition) {
        StopRequest stop = definition.study().stop();
        return new ManyEstimates.Request(
                new EstimateQuery(
                        statistic,
                        null,
                        null,
                        null,
                        stop == null || stop.excludes() == null ? null : EstimateOptions.IntervalKind.ANYTIME),
                new Comparisons(
                        null,
                        null,
                        limit(),
                        above == null ? EstimateOptions.Alternative.LESS : EstimateOptions.Alternative.GREATER,
                        null),
                true);
    }

    /** Such as {@code above 0.6}. */
    String side() {
        return (above == null ? "below " : "above ") + Numerals.plain(limit());
    }

    String inWords() {
        return name + ", " + side();
    }
}
