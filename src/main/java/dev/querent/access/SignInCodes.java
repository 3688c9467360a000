package dev.querent.access;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Secrets;
import java.time.Duration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;

/** One-time codes that a browser trades for an admin token, so that the operator's own token never enters a link. */
@Service
class SignInCodes {
    private static final Duration SESSION = Duration.ofDays(30);

    private final JdbcClient sql;
    private final Tokens tokens;

    SignInCodes(JdbcClient sql, Tokens tokens) {
        this.sql = sql;
        this.tokens = tokens;
    }

    String create() {
        String code = Secrets.generate();
        sql.sql("delete from sign_in_code where expires_at < now()").update();
        sql.sql("insert into sign_in_code values (?, now() + interval '1 hour')")
                .param(Secrets.digest(code))
                .update();
        return code;
    }

    @Transactional
    TokenView redeem(String code) {
        int used = sql.sql("delete from sign_in_code where digest = ? and expires_at > now()")
                .param(Secrets.digest(code))
                .update();
        if (used == 0) {
            throw new Problem(
                    ProblemType.UNAUTHENTICATED,
                    "This sign-in link has been used or is over an hour old. Sign in with the admin token.");
        }
        return tokens.issueSession(SESSION);
    }
}
