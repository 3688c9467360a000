package dev.querent.pool;

import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Limit;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;

interface PoolRepository extends org.springframework.data.repository.Repository<Pool, Long> {
    @Query("select p from Pool p where p.id = :id")
    Optional<Pool> named(String id);

    Optional<Pool> findByPoolKey(long poolKey);

    List<Pool> findByPoolKeyGreaterThanOrderByPoolKey(long after, Limit limit);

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

    void delete(Pool pool);

    void flush();
}
