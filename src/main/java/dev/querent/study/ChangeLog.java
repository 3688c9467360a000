package dev.querent.study;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.querent.access.AuditLog;
import dev.querent.text.EnumWords;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;

/** Who changed what in a study or a monitor. It joins the caller's transaction. */
@Service
public class ChangeLog {
    private final JdbcClient sql;

    public enum Of {
        STUDY,
        MONITOR
    }

    /** One change; {@code by} is the name of the token that made it. */
    @Schema(name = "LoggedChange")
    public record Entry(@JsonIgnore long position, Instant at, String by, String change) {}

    ChangeLog(JdbcClient sql) {
        this.sql = sql;
    }

    public void record(Of kind, long key, String change) {
        sql.sql("insert into change (" + EnumWords.of(kind) + "_key, made_by, what) values (?, ?, ?)")
                .params(key, AuditLog.name(), change)
                .update();
    }

    public Page<Entry> list(Of kind, long key, Paging paging) {
        List<Entry> entries = sql.sql("select * from change where " + EnumWords.of(kind)
                        + "_key = ? and change_key > ? order by change_key limit ?")
                .params(key, paging.after(), paging.fetchSize())
                .query((row, n) -> new Entry(
                        row.getLong("change_key"),
                        row.getObject("made_at", OffsetDateTime.class).toInstant(),
                        row.getString("made_by"),
                        row.getString("what")))
                .list();
        return paging.page(entries, Entry::position, entry -> entry);
    }
}
