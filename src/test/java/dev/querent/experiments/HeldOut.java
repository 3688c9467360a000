package dev.querent.experiments;

import dev.querent.experiments.Comparison.Size;
import dev.querent.stats.spec.StatisticSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** The default on pools that had no part in choosing its models and constants. {@code src/test/r/held_out.R} writes them. */
public final class HeldOut {
    private static final List<Method> METHODS = List.of(Method.UNIFORM, Method.ACTIVE, Method.DEFAULT);

    private HeldOut() {}

    /** The argument is the folder with the pools. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Path.of(arguments[0]);
        print(folder, "wages", StatisticSpec.of("gini_mean_difference", null));
        print(folder, "visits", StatisticSpec.of("mean", null));
        print(folder, "diamonds", StatisticSpec.of("variance", null));
        print(folder, "jobs", StatisticSpec.of("kendall_tau_a", "compounds"));
        print(folder, "churn", StatisticSpec.of("auc", "monthly_charges"));
    }

    private static void print(Path folder, String name, StatisticSpec statistic) throws IOException {
        new Comparison(statistic.type() + " on " + name)
                .run(Dataset.read(folder, name), statistic, METHODS, List.of(new Size(400, 500)));
    }
}
