package dev.querent.example;

import dev.querent.table.sheet.SheetWriter;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Ratings from 1 to 5 of answers that do not exist, by six models that do not either. The judge follows the rating, but
 * favours long answers, and so puts the wordy model first.
 */
final class SimulatedRatings {
    static final List<String> COLUMNS = List.of("id", "model", "topic", "words", "judge", "simulated_rating");

    private static final int SIZE = 4800;
    private static final long SEED = 1;
    private static final List<String> TOPICS = List.of("code", "maths", "writing", "advice");
    private static final List<Model> MODELS = List.of(
            new Model("Aspen", 3.9, 150),
            new Model("Birch", 3.8, 170),
            new Model("Cedar", 3.3, 140),
            new Model("Dune", 3.2, 420),
            new Model("Elm", 2.7, 160),
            new Model("Fern", 2.1, 110));

    private record Model(String name, double quality, double words) {}

    private SimulatedRatings() {}

    static void write(SheetWriter sheet) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
        var normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 1; i <= SIZE; i++) {
            Model model = MODELS.get(i % MODELS.size());
            int topic = random.nextInt(TOPICS.size());
            double quality = model.quality() + 0.15 * (topic - 1.5) + 0.8 * normal.sample();
            double words = model.words() * Math.exp(0.25 * normal.sample());
            double judged = quality + 0.9 * Math.log(words / 160) + 0.3 * normal.sample();
            sheet.row(List.of(
                    "a" + i,
                    model.name(),
                    TOPICS.get(topic),
                    Math.round(words),
                    Math.round(10 * onScale(judged)) / 10.0,
                    Math.round(onScale(quality + 0.25 * normal.sample()))));
        }
    }

    private static double onScale(double rating) {
        return Math.max(1, Math.min(5, rating));
    }
}
