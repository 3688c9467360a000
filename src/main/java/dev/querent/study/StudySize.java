package dev.querent.study;

import dev.querent.definition.items.PoolView;
import dev.querent.jobs.HeapBudget;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.stats.Statistics;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Texts;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.spec.Question;
import dev.querent.stats.spec.StudyDesign;
import org.jspecify.annotations.Nullable;

/** What a study's jobs cost, as far as that is known before they run. */
public final class StudySize {
    /** The models hold a few copies of the inputs of the rows that they learn from. */
    private static final long BYTES_PER_TRAINING_CELL = 32;

    /** A fit holds a few square matrices. */
    private static final long BYTES_PER_COEFFICIENT_PAIR = 64;

    /** The probabilities of a category's classes are held a few times over: as fitted, as stored and as summed up. */
    private static final long BYTES_PER_ITEM_AND_CLASS = 40;

    /** A text that trains is held as its terms with their weights, and as its embedding twice over. */
    private static final long BYTES_PER_TRAINING_TEXT = 8000;

    /** A text takes about as long to learn from as so many numbers. */
    private static final int WIDTH_OF_A_TEXT = 20;

    private static final long SMALL_CELLS = 2_000_000;
    private static final int SMALL_WIDTH = 100;

    private StudySize() {}

    /** Whether its jobs take seconds at most. */
    public static boolean isSmall(Study study) {
        long width = width(study.design()) * study.prompts().size() + classes(study.design());
        return width <= SMALL_WIDTH
                && (study.pool().size() + historySize(study.history())) * (width + 10) <= SMALL_CELLS;
    }

    /** The heap that its largest job needs. */
    public static long bytes(Study study, int budget) {
        return bytes(study.design(), study.pool(), study.history(), budget);
    }

    /** Refuses a study that this service could accept and then never plan. */
    public static void requireRoom(Study study, int budget, HeapBudget heap) {
        long bytes = bytes(study, budget);
        if (bytes > heap.capacity()) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "This study needs about %d MB of memory, and the service has %d MB for it. Use fewer features or classes, a smaller history or a uniform sample of the pool; or start the service with a larger -Xmx."
                            .formatted(bytes >> 20, heap.capacity() >> 20));
        }
    }

    private static long bytes(StudyDesign design, PoolView pool, @Nullable PoolView history, int budget) {
        String known = design.labelledColumn();
        long knownLabels = known == null
                ? 0
                : pool.size() - pool.column(known).orElseThrow().missing();
        long trainingRows = historySize(history) + knownLabels + budget;
        long coefficients = design.statistics().stream()
                .mapToLong(statistic -> statistic.namedColumns().count())
                .max()
                .orElse(0);
        return BYTES_PER_COEFFICIENT_PAIR * coefficients * coefficients
                + BYTES_PER_TRAINING_TEXT
                        * design.policy().textColumns().size()
                        * Math.min(trainingRows, Texts.MOST_EXAMPLES)
                + BYTES_PER_ITEM_AND_CLASS * classes(design) * (pool.size() + historySize(history))
                + ResponseVariable.all(design).size()
                        * (HeapBudget.BYTES_PER_ITEM * (pool.size() + historySize(history))
                                + BYTES_PER_TRAINING_CELL
                                        * trainingRows
                                        * (design.modelColumns().size() + coefficients));
    }

    private static long classes(StudyDesign design) {
        return design.asked().stream()
                .map(Question::label)
                .filter(scale -> scale.type() == LabelScale.Type.CATEGORY)
                .mapToLong(Statistics::classes)
                .sum();
    }

    private static long width(StudyDesign design) {
        return design.inputColumns().size()
                + (long) WIDTH_OF_A_TEXT * design.policy().textColumns().size();
    }

    private static long historySize(@Nullable PoolView history) {
        return history == null ? 0 : history.size();
    }
}
