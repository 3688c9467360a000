package dev.querent.access;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.NativeQuery;
import org.springframework.transaction.annotation.Transactional;

interface TokenRepository extends org.springframework.data.repository.Repository<Token, Long> {
    Token save(Token token);

    @NativeQuery("select * from token where token_key > :key order by token_key limit :count")
    List<Token> after(long key, int count);

    @NativeQuery("select * from token where id = :id")
    Optional<Token> named(UUID id);

    @NativeQuery("""
            select exists (select from token where role = 'annotator' and name = :name and (expires_at is null or expires_at > now())
                and (study_id = cast(:study as text) or monitor_id = cast(:monitor as text)))""")
    boolean hasAnnotator(@Nullable String study, @Nullable String monitor, String name);

    @Transactional
    @Modifying
    @NativeQuery("delete from token where token_key = :key")
    int revoke(long key);
}
