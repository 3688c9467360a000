package dev.querent.judge;

import dev.querent.definition.items.Item;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a judge's answers are kept: a table in the service, and a file for the command. One thread uses it. */
public interface Ledger {

    /** What has been stored; {@code done} counts the failed items too. */
    record Tally(int done, int failed, long tokens) {
        public Tally plus(List<Verdict> verdicts) {
            return new Tally(
                    done + verdicts.size(),
                    failed
                            + (int) verdicts.stream()
                                    .filter(verdict -> verdict.cell() == null)
                                    .count(),
                    tokens
                            + verdicts.stream()
                                    .mapToLong(verdict -> verdict.tokens().total())
                                    .sum());
        }
    }

    /** No request may go out before {@code until}. */
    record Wait(Instant until, String reason) {}

    /** Further items that have no verdict, each once; none at the end. */
    List<Item> unasked();

    /** Stores verdicts for good, and says whether to go on. It is called at least once a second, with none if need be. */
    boolean store(List<Verdict> verdicts, @Nullable Wait wait);
}
