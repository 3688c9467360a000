package dev.querent.stats.statistic;

import static java.util.Objects.requireNonNull;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.ColumnProfile;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Covariates;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Levels;
import dev.querent.stats.data.Warning;
import dev.querent.stats.equation.MatchGraph;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A statistic of matches. An item names two contestants, and its label, scaled to [0, 1], is the first's share of the win. */
interface Contest extends CatalogEntry {
    StatisticParameter FIRST = StatisticParameter.required(
            "column",
            StatisticParameter.Kind.COLUMN,
            "The column that names the first contestant, who wins at the highest label.");
    StatisticParameter SECOND = StatisticParameter.required(
            "otherColumn", StatisticParameter.Kind.COLUMN, "The column that names the second contestant.");

    /** The columns that name the two contestants. */
    record Pairing(String first, String second) {
        static Pairing of(StatisticSpec spec) {
            return new Pairing(requireNonNull(spec.column()), requireNonNull(spec.otherColumn()));
        }
    }

    @Override
    default void check(StatisticSpec spec, LabelScale scale, Map<String, ColumnProfile> columns) {
        if (!Bounds.of(scale).finite()) {
            throw new InvalidDesignException(
                    "type",
                    spec.type()
                            + " needs the lowest and the highest possible label, those of a loss and of a win, such as 0 and 1.");
        }
        Set<String> names = new HashSet<>();
        Pairing pairing = Pairing.of(spec);
        Map.of("column", pairing.first(), "otherColumn", pairing.second()).forEach((field, name) -> {
            ColumnProfile column = ColumnChecks.named(field, name, columns);
            ColumnChecks.filled(field, column);
            ColumnChecks.fewValues(field, column, ModelTerms.MAX_COEFFICIENTS)
                    .forEach(cell -> names.add(LabelScale.canonical(cell)));
        });
        if (names.size() < 2 || pairing.first().equals(pairing.second())) {
            throw new InvalidDesignException(
                    "otherColumn",
                    "A match needs two contestants. Name two different columns, which hold at least two names.");
        }
        ModelTerms.of(spec).check(columns, names.size());
    }

    @Override
    default Covariates covariates(StatisticSpec spec, LabelScale scale, Frame pool, Frame source) {
        Pairing pairing = Pairing.of(spec);
        Levels contestants = Levels.of(pool.words(pairing.first()), pool.words(pairing.second()));
        return new Covariates(Stream.concat(
                        Stream.of(pairing.first(), pairing.second())
                                .map(name -> Covariate.factor(name, contestants, source.words(name))),
                        ModelTerms.of(spec).covariates(pool, source))
                .toList());
    }

    @Override
    default List<Warning> remarks(Covariates pool) {
        long own = IntStream.range(0, pool.column(0).values().length)
                .filter(item -> !MatchGraph.isMatch(pool, item))
                .count();
        return own == 0
                ? List.of()
                : List.of(Warning.of(
                        "self_matches",
                        "%d items match a contestant with itself. They say nothing of its strength, and are left out.",
                        own));
    }
}
