package dev.querent.stats.kernel;

/** Which of the items' columns a kernel reads. */
public enum Operand {
    LABEL,
    COLUMN;

    Column of(Items items) {
        return this == LABEL ? items.y().column() : items.a();
    }
}
