package dev.querent.access;

import java.util.List;
import java.util.UUID;
import org.springframework.data.domain.Limit;

interface TokenRepository extends org.springframework.data.repository.Repository<Token, Long> {
    Token save(Token token);

    List<Token> findByTokenKeyGreaterThanOrderByTokenKey(long after, Limit limit);

    @org.springframework.data.jpa.repository.Modifying
    @org.springframework.data.jpa.repository.Query("delete from Token t where t.id = :id")
    int revoke(UUID id);
}
