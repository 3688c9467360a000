package dev.querent.stats.policy;

import dev.querent.stats.design.Draws;
import dev.querent.stats.spec.Amendment;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.List;
import java.util.OptionalInt;

/** Where rounds end, as cumulative numbers of items. */
final class Schedule {
    static final int LEAST_FIRST_ROUND = 30;

    private static final List<Double> ADAPTIVE = List.of(0.15, 0.35, 0.65, 1.0);
    private static final List<Double> PILOT = List.of(0.15, 1.0);
    private static final List<Double> SINGLE = List.of(1.0);

    /** Under a stop rule the budget is only a ceiling, so rounds start small and grow by a factor. */
    private static final int FIRST_LOOK = 100;

    private static final double GROWTH_TO_A_WIDTH = 2;
    private static final double GROWTH_TO_A_VERDICT = 1.4;
    private static final double LEAST_GROWTH = 1.1;

    private final StudyDesign design;
    private final boolean hasHistory;

    Schedule(StudyDesign design, boolean hasHistory) {
        this.design = design;
        this.hasHistory = hasHistory;
    }

    static int lastTarget(Draws draws) {
        return draws.rounds().isEmpty()
                ? 0
                : draws.rounds().get(draws.rounds().size() - 1).target();
    }

    /** The next round's end; {@code needed} is the sample that a stop rule's width is expected to take, if known. */
    int next(Draws draws, int budget, OptionalInt needed) {
        int forNewItems = design.growth().stream()
                .filter(added -> added.afterRound() == draws.rounds().size())
                .mapToInt(Amendment::answersNeeded)
                .max()
                .orElse(0);
        return Math.min(budget, Math.max(lastTarget(draws) + forNewItems, planned(draws, budget, needed)));
    }

    private int planned(Draws draws, int budget, OptionalInt needed) {
        int last = lastTarget(draws);
        StopRule stop = design.stop();
        if (stop != null && design.policy().rounds() == null) {
            double most = last * (stop.excludes() == null ? GROWTH_TO_A_WIDTH : GROWTH_TO_A_VERDICT);
            double wanted = Math.max(last * LEAST_GROWTH, Math.min(most, needed.orElse(Integer.MAX_VALUE)));
            return (int) Math.min(
                    budget,
                    last == 0 ? Math.max(LEAST_FIRST_ROUND, Math.min(FIRST_LOOK, budget / 3)) : Math.ceil(wanted));
        }
        List<Double> shares = shares();
        for (int j = draws.rounds().size(); j < shares.size(); j++) {
            int end = (int) Math.min(budget, Math.max(LEAST_FIRST_ROUND, Math.round(shares.get(j) * budget)));
            if (end > last) {
                return end;
            }
        }
        return budget;
    }

    private List<Double> shares() {
        Policy policy = design.policy();
        List<Double> given = policy.rounds();
        if (given != null) {
            return given;
        }
        return switch (policy.type()) {
            case UNIFORM -> SINGLE;
            case SCORE -> policy.tuneTau() ? PILOT : SINGLE;
            case LEARNED -> hasHistory ? SINGLE : PILOT;
            case ADAPTIVE -> ADAPTIVE;
        };
    }
}
