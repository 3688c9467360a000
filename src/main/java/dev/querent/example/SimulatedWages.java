package dev.querent.example;

import dev.querent.table.sheet.SheetWriter;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;

/**
 * Weekly wages of people who do not exist. The prediction is what a decent model would give: it follows the wage, but
 * spreads less, and misses most for the self-employed.
 */
final class SimulatedWages {
    static final List<String> COLUMNS =
            List.of("id", "age", "education", "sector", "hours", "prediction", "simulated_wage");

    private static final int SIZE = 5000;
    private static final long SEED = 1;
    private static final List<String> EDUCATION = List.of("school", "college", "degree", "postgraduate");
    private static final List<Sector> SECTORS = List.of(
            new Sector("public", 0, 0.05),
            new Sector("retail", -0.25, 0.06),
            new Sector("industry", 0.05, 0.08),
            new Sector("finance", 0.4, 0.1),
            new Sector("self-employed", 0.1, 0.25));

    private record Sector(String name, double premium, double noise) {}

    private SimulatedWages() {}

    static void write(SheetWriter sheet) {
        UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(SEED);
        var normal = ZigguratSampler.NormalizedGaussian.of(random);
        for (int i = 1; i <= SIZE; i++) {
            int age = random.nextInt(20, 66);
            int education = Math.min(random.nextInt(4), random.nextInt(6));
            Sector sector = SECTORS.get(random.nextInt(SECTORS.size()));
            int hours = random.nextInt(5) == 0 ? random.nextInt(12, 30) : random.nextInt(35, 48);
            double logWage = 3 + Math.log(hours) + 0.2 * education + sector.premium() - Math.pow((age - 50) / 45.0, 2);
            double prediction = Math.exp(0.8 * logWage + 0.2 * 6.7 + 0.04 * normal.sample());
            double wage = Math.exp(logWage + sector.noise() * normal.sample());
            sheet.row(List.of(
                    "p" + i,
                    age,
                    EDUCATION.get(education),
                    sector.name(),
                    hours,
                    Math.round(prediction),
                    Math.round(wage)));
        }
    }
}
