package dev.querent.table;

import java.util.List;

/** Leaves rows out before their cells are judged, so that what they hold cannot get the file refused. */
public interface Sieve {
    /** Asked on each walk of the file, with the cells as written and the columns that are known so far. */
    boolean keeps(List<String> columns, Row row);
}
