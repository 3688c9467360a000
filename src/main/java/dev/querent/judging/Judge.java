package dev.querent.judging;

import dev.querent.database.StoredJson;
import dev.querent.judge.JudgeDefinition;
import dev.querent.judge.Ledger;
import dev.querent.text.EnumWords;
import io.swagger.v3.oas.annotations.media.Schema;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A judge's own row.
 *
 * @param secret its key, sealed
 * @param finishing whether the user wants the column stored with the answers that there are
 * @param run raised by each run and each change, so that an earlier run stops
 */
record Judge(
        long key,
        long poolKey,
        String name,
        String column,
        JudgeDefinition definition,
        @Nullable String secret,
        int concurrency,
        @Nullable Long tokenCap,
        State state,
        @Nullable String reason,
        @Nullable Instant waitingUntil,
        boolean finishing,
        long run,
        Ledger.Tally tally) {

    @Schema(name = "JudgeState")
    enum State {
        RUNNING,
        PAUSED,
        COMPLETE,
        FAILED
    }

    static Judge read(ResultSet row, int number) throws SQLException {
        OffsetDateTime waiting = row.getObject("waiting_until", OffsetDateTime.class);
        return new Judge(
                row.getLong("judge_key"),
                row.getLong("pool_key"),
                row.getString("name"),
                row.getString("column_name"),
                StoredJson.read(row.getString("definition"), JudgeDefinition.class),
                row.getString("secret"),
                row.getInt("concurrency"),
                row.getObject("token_cap", Long.class),
                EnumWords.parse(State.class, row.getString("state")),
                row.getString("reason"),
                waiting == null ? null : waiting.toInstant(),
                row.getBoolean("finishing"),
                row.getLong("run"),
                new Ledger.Tally(row.getInt("done"), row.getInt("failed"), row.getLong("tokens")));
    }
}
