package dev.querent.stats;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Covariate;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Warning;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.response.GivenPredictions;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A plan before any label. It runs the study once, on labels that are made up to be as the predictions say, and plans from that. So
 * its width is what to expect if the predictions are as good as they look, and its uniform width if they are of no use.
 */
public final class FirstPlan {
    private static final Bounds TRIAL_LABELS = new Bounds(400, 1000);

    /** A prediction that states no doubt is taken to be wrong this often. */
    private static final double USUAL_ERRORS = 0.15;

    /** And a number to miss by this share of the predictions' own spread. */
    private static final double USUAL_MISS = 0.5;

    private FirstPlan() {}

    public static Plan of(StudyDesign asked, StatisticSpec spec, Frame pool, PlanOptions options) {
        if (asked.priorSample() != null) {
            return ofEarlierSample(asked, spec, pool, options);
        }
        StudyDesign design = asked.amended(
                        asked.asked().stream()
                                .map(each -> new Question(
                                        each.name(),
                                        each.label(),
                                        each.predictionColumn(),
                                        each.classProbabilityColumns(),
                                        null,
                                        null,
                                        null))
                                .toList(),
                        asked.policy().withFeatures(List.of(), Policy.Text.NONE, List.of()),
                        List.of())
                .withoutStop()
                .spending(null);
        var warnings = new ArrayList<Warning>();
        double[][] labels = design.asked().stream()
                .map(question -> madeUp(design.with(List.of(question), List.of()), pool, warnings))
                .toArray(double[][]::new);
        StudyDesign about = Estimates.about(spec, design);
        if (Arrays.stream(labels).anyMatch(own -> own.length == 0)) {
            return new Plan(
                    spec.nameOrType(),
                    null,
                    options.level(),
                    options.scope(),
                    0,
                    null,
                    List.of(),
                    null,
                    List.of(
                            tooLittle(
                                    "With no prediction and no min and max, nothing says how far the labels spread. Start with about 100, and ask the study for its plan.")));
        }
        if (spec.operands().anyMatch(column -> !column.equals(about.predictionColumn()))
                && !spec.type().equals("total")) {
            warnings.add(tooLittle("Nothing says yet how the labels go with this statistic's columns."));
        }
        int budget = (int) Math.max(1, Math.min(pool.size() / 2.0, TRIAL_LABELS.clip(asked.firstBudget())));
        Simulator.Trial trial = new Simulator(design, pool, null, labels).run(1, budget);
        Plan plan = Plans.plan(
                trial.design(),
                spec,
                Estimates.summarize(trial.design(), spec, null, pool, trial.past()),
                trial.draws(),
                ResponseVariable.of(design, spec).answers(trial.byQuestion()::get),
                options,
                true);
        return new Plan(
                plan.statistic(),
                plan.coefficient(),
                plan.level(),
                plan.scope(),
                0,
                null,
                plan.curve(),
                plan.target(),
                Stream.concat(
                                warnings.stream(),
                                plan.curve().isEmpty()
                                        ? Stream.of(tooLittle(
                                                "Labels like the predictions would give this statistic no interval."))
                                        : plan.warnings().stream()
                                                .filter(warning -> List.of("pool_too_small", "budget_above_pool")
                                                        .contains(warning.code())))
                        .distinct()
                        .toList());
    }

    private static Plan ofEarlierSample(StudyDesign design, StatisticSpec spec, Frame pool, PlanOptions options) {
        var past = new RoundLog(pool.size());
        return Plans.plan(
                design,
                spec,
                Estimates.summarize(design, spec, null, pool, past),
                past.draws(),
                Answers.complete(new double[0]),
                options);
    }

    /** For a design of one question; none if there is nothing to go by. */
    private static double[] madeUp(StudyDesign design, Frame pool, List<Warning> warnings) {
        LabelScale scale = design.label();
        Bounds limits = Bounds.of(scale);
        boolean numbers = scale.type() == LabelScale.Type.NUMBER;
        var random = new Random(design.asked().get(0).name().hashCode());
        DoubleSupplier any = () ->
                numbers ? limits.lower() + limits.width() * random.nextDouble() : random.nextInt(Coding.classes(scale));
        GivenPredictions given = GivenPredictions.read(design, pool);
        if (given == null) {
            warnings.add(
                    tooLittle("There is no prediction, so the labels are taken to spread evenly over their scale."));
            return limits.finite()
                    ? DoubleStream.generate(any).limit(pool.size()).toArray()
                    : new double[0];
        }
        Outcomes guesses = given.trimmed();
        if (numbers || scale.type() == LabelScale.Type.ORDINAL) {
            warnings.add(
                    tooLittle(
                            "A predicted number does not say how far off it is. Labels that spread more widely than the predictions will give wider intervals than these."));
            double miss = USUAL_MISS * Covariate.measured("", guesses.values()).deviation();
            return Arrays.stream(guesses.values())
                    .map(guess -> limits.clip(guess + miss * random.nextGaussian()))
                    .map(label -> numbers ? label : Math.rint(label))
                    .toArray();
        }
        boolean sure = guesses.probabilities().length == 0
                && Arrays.stream(guesses.values()).allMatch(guess -> guess == Math.rint(guess));
        if (sure) {
            warnings.add(
                    tooLittle(
                            "The predictions state no doubt, so they are taken to be mostly right. Probabilities would say more."));
        }
        return IntStream.range(0, pool.size())
                .mapToDouble(row -> drawn(
                        guesses,
                        sure && random.nextDouble() < 2 * USUAL_ERRORS ? random.nextInt(pool.size()) : row,
                        Coding.classes(scale),
                        random.nextDouble()))
                .toArray();
    }

    private static int drawn(Outcomes guesses, int row, int classes, double uniform) {
        int label = 0;
        for (double left = uniform - guesses.probability(row, 0, classes);
                left > 0 && label < classes - 1;
                left -= guesses.probability(row, label, classes)) {
            label++;
        }
        return label;
    }

    private static Warning tooLittle(String why) {
        return new Warning("little_to_go_by", "This plan has little to go by. " + why);
    }
}
