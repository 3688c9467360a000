package dev.querent.stats.statistic;

import dev.querent.stats.data.Band;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.SomeRows;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.Family;
import dev.querent.stats.estimand.Estimand;
import dev.querent.stats.spec.Review;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every type of statistic. A new one is a {@link CatalogEntry}, and a line here. */
public final class Catalog {
    private static final List<CatalogEntry> ENTRIES = List.of(
            Summaries.MEAN,
            new Total(),
            new Quantiles(true),
            new Quantiles(false),
            new Distribution(),
            Classification.PROPORTION,
            Summaries.VARIANCE,
            Summaries.STANDARD_DEVIATION,
            Summaries.GINI_MEAN_DIFFERENCE,
            Summaries.GINI_COEFFICIENT,
            Summaries.THIRD_CENTRAL_MOMENT,
            Summaries.SKEWNESS,
            Shifts.WILCOXON,
            Shifts.MANN_WHITNEY,
            Associations.COVARIANCE,
            Associations.PEARSON,
            Associations.SPEARMAN,
            Associations.KENDALL_TAU_A,
            Associations.KENDALL_TAU_B,
            Associations.CONCORDANCE,
            Associations.AUC,
            Associations.AUC_DIFFERENCE,
            Classification.ACCURACY,
            Classification.COHENS_KAPPA,
            Classification.PRECISION,
            Classification.RECALL,
            Classification.F1,
            new ClassificationReport(),
            new ThresholdCurve(),
            Associations.AVERAGE_PRECISION,
            new ThresholdForRecall(),
            new CalibrationCurve(),
            Shifts.ENERGY_DISTANCE,
            new Custom(),
            new Regression(Family.LINEAR),
            new Regression(Family.LOGISTIC),
            new Regression(Family.POISSON),
            new WinRate(),
            new BradleyTerry(),
            new PairwiseRanking());

    private Catalog() {}

    public static List<StatisticType> types() {
        return ENTRIES.stream().map(CatalogEntry::type).toList();
    }

    public static void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        CatalogEntry entry = entry(spec.type());
        Consumer<Map<String, ColumnProfile>> checks = profiles -> {
            new SpecCheck(entry.type(), spec, scale, profiles).run();
            entry.check(spec, scale, profiles);
        };
        checks.accept(Blanks.leftOut(spec, columns));
        try {
            checks.accept(spec.omitsBlanks() ? Blanks.leftOut(spec, columns) : columns);
        } catch (InvalidDesignException blank) {
            throw new InvalidDesignException(
                    blank.field(),
                    blank.getMessage() + " Or set omitBlanks, for the statistic of the items that have one.");
        }
    }

    public static void checkWithoutColumns(StatisticSpec spec, LabelScale scale) {
        new SpecCheck(entry(spec.type()).type(), spec, scale, Map.of()).fields();
    }

    /** The scale is the one that its {@link Scoring} gives. */
    public static Estimand estimand(StatisticSpec spec, LabelScale scale, Covariates covariates) {
        return entry(spec.type()).estimand(spec, scale, covariates);
    }

    public static List<Warning> remarks(StatisticSpec spec, Covariates pool) {
        return Stream.concat(entry(spec.type()).remarks(pool).stream(), Classifier.remarks(pool).stream())
                .toList();
    }

    /** See {@link CatalogEntry#onLabels}. */
    public static List<Warning> onLabels(StatisticSpec spec, LabelScale scale, Units labelled) {
        return entry(spec.type()).onLabels(scale, labelled);
    }

    /** See {@link CatalogEntry#bands}. */
    public static List<Band> bands(StatisticSpec spec, Units labelled, Bounds interval) {
        return entry(spec.type()).bands(labelled, interval);
    }

    public static boolean isCurve(StatisticSpec spec) {
        return entry(spec.type()).isCurve();
    }

    public static boolean isOneNumber(StatisticSpec spec) {
        return entry(spec.type()).isOneNumber();
    }

    public static boolean isModel(StatisticSpec spec) {
        return entry(spec.type()).isModel();
    }

    /** A review's items are a sample, so its bands are cut from a pool in which each comes as often as it counts. */
    public static Covariates covariates(StatisticSpec spec, StudyDesign design, Frame pool, Frame source) {
        Review review = design.review();
        return covariates(
                spec,
                design.label(),
                review != null && entry(spec.type()).hasBands()
                        ? SomeRows.repeated(pool, pool.numbers(review.countColumn()))
                        : pool,
                source);
    }

    /** See {@link CatalogEntry#covariates}. */
    public static Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        BiFunction<Frame, Frame, Covariates> reader =
                (all, some) -> entry(spec.type()).covariates(spec, scale, all, some);
        return spec.omitsBlanks() ? Blanks.covariates(spec, pool, source, reader) : reader.apply(pool, source);
    }

    static CatalogEntry entry(@Nullable String type) {
        return ENTRIES.stream()
                .filter(entry -> entry.type().type().equals(type))
                .findFirst()
                .orElseThrow(() -> new InvalidDesignException(
                        "type",
                        (type == null ? "A statistic needs a type." : "There is no statistic '" + type + "'.")
                                + " Use one of: "
                                + types().stream().map(StatisticType::type).collect(Collectors.joining(", "))
                                + "."));
    }
}
