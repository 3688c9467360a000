package dev.querent.pool;

import dev.querent.definition.items.PoolView;

/** The way from a pool that is being deleted to the deleted studies that still need it. All join that transaction. */
public interface PoolTrash {
    /** Whoever erases or restores anything takes this first, so that pools and studies are locked in one order. */
    void lock();

    /** Moves the pool to the trash if a study there needs it, and says whether it did. */
    boolean keep(PoolView pool);

    /** Erases the studies in the trash that need it. */
    void eraseStudiesOf(long poolKey);
}
