package dev.querent.stats.estimand;

import dev.querent.stats.data.Units;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;

/**
 * An estimand whose every value is a {@link UStatistic}.
 *
 * @param contestants all of its values or none; theirs depend on two columns of many names, too many to tabulate
 */
public record UStatistics(List<String> names, List<UStatistic> values, int contestants) implements Estimand {
    public static UStatistics of(UStatistic value) {
        return new UStatistics(List.of(), List.of(value), 0);
    }

    public static UStatistics of(Map<String, UStatistic> byName) {
        return new UStatistics(List.copyOf(byName.keySet()), List.copyOf(byName.values()), 0);
    }

    @Override
    public boolean constrained() {
        return !names.isEmpty() && contestants == 0;
    }

    @Override
    public boolean additive() {
        return values.get(0).summed();
    }

    @Override
    public boolean tabulable() {
        return contestants == 0;
    }

    @Override
    public List<Linearisation> linearise(Units units) {
        return new AbstractList<>() {
            @Override
            public Linearisation get(int index) {
                return new HajekProjection(values.get(index), units, names.isEmpty());
            }

            @Override
            public int size() {
                return values.size();
            }
        };
    }
}
