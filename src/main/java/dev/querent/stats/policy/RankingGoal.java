package dev.querent.stats.policy;

import dev.querent.stats.learner.Signal;
import dev.querent.stats.ranking.RankingErrors;
import dev.querent.stats.spec.StatisticSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Steers by a ranking's coefficients: the A-optimal rule, whose error is the length of an item's effect on them all. */
final class RankingGoal implements Goal {
    private final RankingErrors ranking;

    RankingGoal(StudyData data, StatisticSpec spec) {
        ranking = new RankingErrors(spec, data.pool, data.history, data.historyRows);
    }

    @Override
    public List<Signal> columns() {
        return List.of();
    }

    @Override
    public Optional<Errors> calibrated(Training training, LabelModel model) {
        Predictions predictions = model.predictions();
        return pilot(training, predictions).map(pilot -> {
            Signal reach = pilot.reach();
            return new Errors(pilot.calibrated(), reach, List.of(predictions.values(), reach, pilot.index()), null);
        });
    }

    @Override
    public Optional<Errors> atFaceValue(Training training, @Nullable Predictions predictions) {
        return pilot(training, predictions).map(pilot -> {
            List<Signal> signals = new ArrayList<>(List.of(pilot.reach(), pilot.index()));
            if (predictions != null) {
                signals.add(predictions.values());
            }
            return new Errors(pilot.atFaceValue(), null, signals, null);
        });
    }

    private Optional<RankingErrors.Pilot> pilot(Training training, @Nullable Predictions predictions) {
        return ranking.pilot(
                training.examples().poolRows(),
                training.labels(),
                training.weights(),
                predictions == null ? null : training.examples().gather(predictions.values()));
    }
}
