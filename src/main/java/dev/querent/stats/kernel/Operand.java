package dev.querent.stats.kernel;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;

/** Which of the items' columns a kernel reads. */
public enum Operand {
    LABEL,
    COLUMN;

    Column of(Units units) {
        return this == LABEL ? units.labels().column() : units.column();
    }
}
