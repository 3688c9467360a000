package dev.querent.example;

import dev.querent.table.sheet.SheetWriter;
import java.time.LocalDate;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Twenty-four weeks of support chats that do not exist, each solved or not. From the ninth week the judge grows harsher though
 * nothing has changed. From the seventeenth, more chats about billing do go unsolved.
 */
final class SimulatedTickets {
    static final List<String> COLUMNS = List.of("id", "created", "topic", "turns", "judge", "simulated_unsolved");

    private static final int WEEKS = 24;
    private static final int PER_WEEK = 700;
    private static final long SEED = 1;
    private static final LocalDate FIRST_MONDAY = LocalDate.of(2025, 1, 6);
    private static final List<String> TOPICS = List.of("billing", "delivery", "account");

    private SimulatedTickets() {}

    static void write(SheetWriter sheet) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
        var normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 0; i < WEEKS * PER_WEEK; i++) {
            int week = i / PER_WEEK;
            int topic = random.nextInt(TOPICS.size());
            double trouble = 2.5 * normal.sample() - 2.6 + (week >= 16 && topic == 0 ? 3.2 : 0);
            double harshness = Math.max(0, Math.min(1.2, 0.3 * (week - 7)));
            sheet.row(List.of(
                    "c" + (i + 1),
                    FIRST_MONDAY.plusDays(7L * i / PER_WEEK).toString(),
                    TOPICS.get(topic),
                    Math.round(Math.max(1, 7 + 0.5 * trouble + 2 * normal.sample())),
                    Math.round(1000 * probability(trouble + harshness + 0.5 * normal.sample())) / 1000.0,
                    random.nextDouble() < probability(trouble) ? 1 : 0));
        }
    }

    private static double probability(double logOdds) {
        return 1 / (1 + Math.exp(-logOdds));
    }
}
