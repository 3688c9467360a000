package dev.querent.estimate;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.querent.labelling.QueryTable;
import dev.querent.pool.PoolItems;
import dev.querent.stats.Estimates;
import dev.querent.stats.report.SampleView;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.stats.statistic.Scoring;
import dev.querent.study.Study;
import dev.querent.table.sheet.SheetWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The items behind an estimate: every drawn position, then the items whose label was known, as round 0. */
final class SampleTable {
    static final List<String> COLUMNS = List.of("itemId", "round", "probability", "label", "prediction");
    private static final int IDS_PER_READ = 5000;

    private final Study study;
    private final CoveredPool covered;
    private final Scoring scoring;
    private final SampleView view;
    private final QueryTable queries;
    private final PoolItems items;

    /** Label and prediction are coded numbers, or the scale's scores. */
    record SampleItem(
            @JsonIgnore int index,
            String itemId,
            int round,
            double probability,
            @Nullable Double label,
            @Nullable Double prediction) {
        List<@Nullable Object> cells() {
            return Arrays.asList(SheetWriter.id(itemId), round, probability, label, prediction);
        }
    }

    SampleTable(InputLoader.Inputs inputs, QueryTable queries, PoolItems items) {
        this.study = inputs.study();
        this.covered = inputs.covered();
        this.scoring = Scoring.of(
                ResponseVariable.of(study.design(), inputs.spec()).question().label());
        this.view = Estimates.sample(study.design(), inputs.spec(), covered);
        this.queries = queries;
        this.items = items;
    }

    SampleView view() {
        return view;
    }

    List<SampleItem> labelledAfter(long index, int limit) {
        return read(indexes()
                .filter(i -> i > index && !Double.isNaN(label(i)))
                .limit(limit)
                .toArray());
    }

    void forEach(Consumer<SampleItem> visitor) {
        int[] all = indexes().toArray();
        for (int from = 0; from < all.length; from += IDS_PER_READ) {
            read(Arrays.copyOfRange(all, from, Math.min(all.length, from + IDS_PER_READ)))
                    .forEach(visitor);
        }
    }

    static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }

    private IntStream indexes() {
        return IntStream.range(0, view.probabilities().length);
    }

    private double label(int index) {
        int drawn = covered.draws().size();
        return index < drawn ? scoring.of(covered.answers().labels()[index]) : view.knownLabels()[index - drawn];
    }

    private List<SampleItem> read(int[] indexes) {
        int drawn = covered.draws().size();
        var read = new ArrayList<SampleItem>();
        queries.at(study, IntStream.of(indexes).filter(i -> i < drawn).toArray())
                .forEach(query -> read.add(item(query.position(), query.itemId(), query.round())));
        int[] known = IntStream.of(indexes).filter(i -> i >= drawn).toArray();
        List<String> knownIds = items.ids(
                study.pool().key(),
                IntStream.of(known).map(i -> view.knownRows()[i - drawn]).toArray());
        for (int k = 0; k < knownIds.size(); k++) {
            read.add(item(known[k], knownIds.get(k), 0));
        }
        return read;
    }

    private SampleItem item(int index, String itemId, int round) {
        double[] predictions = view.predictions();
        return new SampleItem(
                index,
                itemId,
                round,
                view.probabilities()[index],
                finite(label(index)),
                predictions == null ? null : finite(predictions[index]));
    }
}
