package dev.querent.stats.estimator;

import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.ColumnChecks;
import dev.querent.stats.statistic.Statistic;
import java.util.List;

/** Refuses a request for an estimate that cannot work. */
final class OptionChecks {
    private OptionChecks() {}

    static void check(StudyDesign design, Statistic statistic, EstimateOptions options, List<String> groups) {
        if (!(options.level() >= 0.5 && options.level() <= 0.999)) {
            throw new InvalidDesignException(
                    "level", "The level is a share from 0.5 to 0.999, such as 0.95, not " + options.level() + ".");
        }
        Double nullValue = options.nullValue();
        if (nullValue != null && !Double.isFinite(nullValue)) {
            throw new InvalidDesignException("nullValue", "The value to test against must be a finite number.");
        }
        if (nullValue == null && options.alternative() != EstimateOptions.Alternative.TWO_SIDED) {
            throw new InvalidDesignException(
                    "nullValue", "A one-sided test needs nullValue, the value to test against.");
        }
        if (options.interval() == EstimateOptions.IntervalMethod.GUARANTEED) {
            Guarantee.check(design, statistic, options);
        }
        if (!options.contrast().isEmpty()) {
            checkContrast(options.contrast(), groups);
        }
    }

    private static void checkContrast(List<String> contrast, List<String> groups) {
        if (groups.isEmpty()) {
            throw new InvalidDesignException("by", "A contrast needs 'by', the column that holds its two groups.");
        }
        if (contrast.size() != 2 || contrast.get(0).equals(contrast.get(1))) {
            throw new InvalidDesignException(
                    "contrast", "Name two different groups; the second is taken from the first.");
        }
        for (String group : contrast) {
            if (!groups.contains(group)) {
                throw new InvalidDesignException(
                        "contrast",
                        "There is no group '%s'. The groups are: %s.".formatted(group, ColumnChecks.some(groups)));
            }
        }
    }
}
