package dev.querent.pool;

import java.util.List;
import java.util.Optional;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.data.jpa.repository.Query;

interface PoolRepository extends org.springframework.data.repository.Repository<Pool, Long> {
    @NativeQuery("select * from pool where id = :id")
    Optional<Pool> named(String id);

    @NativeQuery("select * from pool where pool_key = :key and id is not null")
    Optional<Pool> withKey(long key);

    /** Those of monitors' batches are left out. */
    @NativeQuery("""
            select * from pool
            where pool_key > :key and strpos(lower(id), lower(:text)) > 0 and not exists (select from batch where batch.pool_key = pool.pool_key)
            order by pool_key limit :count""")
    List<Pool> after(long key, String text, int count);

    /** Makes uploads to one pool take turns, without holding up a study that is being created on it. */
    @Query(value = "select * from pool where id = :id for no key update", nativeQuery = true)
    Optional<Pool> lock(String id);

    /** Gives 0 if the id is taken, even by a transaction that committed a moment ago. */
    @Modifying
    @Query(value = """
            insert into pool (id, id_column, id_columns, size, column_names, number_columns, tallies, created_at)
            values (:id, :idColumn, nullif(cast(:parts as text[]), '{}'), 0, '{}', '{}', '[]', now())
            on conflict (id) do nothing""", nativeQuery = true)
    int createIfAbsent(String id, String idColumn, String[] parts);

    void flush();
}
