package dev.querent.study.trash;

/** The way from an entry in the trash to a deleted monitor. Both join that transaction. */
public interface MonitorTrash {

    /** Brings it back under this id, with its batches. */
    void restore(long key, String id);

    void erase(long key);
}
