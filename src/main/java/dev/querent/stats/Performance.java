package dev.querent.stats;

import org.jspecify.annotations.Nullable;

/**
 * How one method did over many trials. A name that ends in "Error" is the Monte Carlo standard error of the figure before
 * it. For several
 * values, coverage, bias and width are their means, rmse sums their squared errors, and gains go by their geometric mean.
 *
 * @param coverage the share of all trials whose interval held the truth; a trial with no interval is a miss
 * @param effectiveSampleSize the number of uniformly drawn labels that alone would have the same mean squared error
 * @param gain that number over the labels used
 * @param reportedGain the same by the mean of the trials' own squared standard errors
 * @param meanLabels less than the budget where a stop rule ended trials
 * @param widthGain the gain with (meanWidth/2z)² in place of the mean squared error: the saving that the interval shows
 * @param simultaneousCoverage for several values, the share of trials whose simultaneous intervals all held
 * @param warned the share of trials with a warning that the interval is rough; 0.1.0 stored none
 * @param missed the share of all values that had an interval which left out the truth; 0.2.0 stored none
 */
public record Performance(
        int trials,
        double coverage,
        double coverageError,
        @Nullable Double bias,
        @Nullable Double rmse,
        @Nullable Double meanWidth,
        @Nullable Double effectiveSampleSize,
        @Nullable Double gain,
        @Nullable Double gainError,
        @Nullable Double reportedGain,
        double meanLabels,
        int withoutInterval,
        @Nullable Double widthGain,
        @Nullable Double simultaneousCoverage,
        @Nullable Double warned,
        @Nullable Double missed,
        @Nullable Double meanCost) {}
