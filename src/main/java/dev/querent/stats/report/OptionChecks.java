package dev.querent.stats.report;

import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.estimand.Linearisation;
import dev.querent.stats.interval.Guarantee;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import dev.querent.stats.statistic.ColumnChecks;
import java.util.List;

/** Refuses a request for an estimate that cannot work. */
final class OptionChecks {
    private OptionChecks() {}

    static void check(StudyDesign design, Linearisation value, EstimateOptions options) {
        EstimateOptions.checkLevel("level", options.level());
        Double nullValue = options.nullValue();
        if (nullValue != null && !Double.isFinite(nullValue)) {
            throw new InvalidDesignException("nullValue", "The value to test against must be a finite number.");
        }
        if (nullValue == null && options.alternative() != EstimateOptions.Alternative.TWO_SIDED) {
            throw new InvalidDesignException(
                    "nullValue", "A one-sided test needs nullValue, the value to test against.");
        }
        if (options.interval() == EstimateOptions.IntervalKind.GUARANTEED) {
            Guarantee.check(design, value.kernels(), options);
        }
    }

    /** The places of a contrast's two names among those of the groups or the coefficients. */
    static int[] contrast(List<String> contrast, List<String> names) {
        if (names.isEmpty()) {
            throw new InvalidDesignException("by", "A contrast needs 'by', the column that holds its two groups.");
        }
        int[] places = contrast.stream().mapToInt(name -> place(name, names)).toArray();
        if (places.length != 2 || places[0] == places[1]) {
            throw new InvalidDesignException(
                    "contrast", "Name two different groups or coefficients; the second is taken from the first.");
        }
        return places;
    }

    private static int place(String name, List<String> names) {
        double place = Coding.namesOf(names).code(name);
        if (!names.contains(name) && Double.isNaN(place)) {
            throw new InvalidDesignException(
                    "contrast", "There is no '%s'. Choose from: %s.".formatted(name, ColumnChecks.some(names)));
        }
        return names.contains(name) ? names.indexOf(name) : (int) place;
    }
}
