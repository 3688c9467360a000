package dev.querent.integration;

import dev.querent.integration.tool.ToolName;
import dev.querent.text.EnumWords;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** The links' rows. */
@Repository
class LinkStore {
    private final JdbcClient sql;

    LinkStore(JdbcClient sql) {
        this.sql = sql;
    }

    Optional<Link> of(long studyKey) {
        return sql.sql("select * from platform_link where study_key = ?")
                .param(studyKey)
                .query(LinkStore::link)
                .optional();
    }

    Optional<Link> ofStudyNamed(String id) {
        return sql.sql("select l.* from platform_link l join study s using (study_key) where s.id = ?")
                .param(id)
                .query(LinkStore::link)
                .optional();
    }

    /** Stores a new link, or new settings of the same one. False if the study or the project has another link. */
    boolean save(Link link) {
        sql.sql("""
                insert into platform_link (study_key, platform, url, project, poll_seconds, api_key, webhook_secret)
                values (?, ?, ?, ?, 0, '', '') on conflict do nothing""")
                .params(link.studyKey(), EnumWords.of(link.platform()), link.url(), link.project())
                .update();
        return sql.sql("""
                update platform_link
                set field = ?, callback_url = ?, webhook_id = case when callback_url = ? then webhook_id end,
                    poll_seconds = ?, api_key = ?, webhook_secret = ?
                where study_key = ? and url = ? and project = ?""")
                        .param(link.field())
                        .param(link.callbackUrl())
                        .param(link.callbackUrl())
                        .params(
                                link.pollSeconds(),
                                link.sealedApiKey(),
                                link.sealedWebhookSecret(),
                                link.studyKey(),
                                link.url(),
                                link.project())
                        .update()
                > 0;
    }

    /** Holds the link until the transaction ends. False if it has been removed. */
    boolean hold(Link link) {
        return sql.sql("select true from platform_link where link_key = ? for key share")
                .param(link.key())
                .query(Boolean.class)
                .optional()
                .isPresent();
    }

    void delete(Link link) {
        sql.sql("delete from platform_link where link_key = ?")
                .param(link.key())
                .update();
    }

    /** Unless the link has been given another callback meanwhile. */
    void setWebhook(Link link, @Nullable String id, String sealedSecret) {
        sql.sql("update platform_link set webhook_id = ?, webhook_secret = ? where link_key = ? and callback_url = ?")
                .param(id)
                .params(sealedSecret, link.key())
                .param(link.callbackUrl())
                .update();
    }

    void setReceipt(Link link, @Nullable String receipt) {
        set(link, "receipt", receipt);
    }

    void setError(Link link, @Nullable String error) {
        set(link, "last_error", error);
    }

    void markSynced(Link link) {
        sql.sql("update platform_link set last_sync_at = now() where link_key = ?")
                .param(link.key())
                .update();
    }

    /** By the database's clock, which all replicas share. */
    OffsetDateTime now() {
        return sql.sql("select clock_timestamp()").query(OffsetDateTime.class).single();
    }

    private void set(Link link, String column, @Nullable String value) {
        sql.sql("update platform_link set " + column + " = ? where link_key = ?")
                .param(value)
                .param(link.key())
                .update();
    }

    private static Link link(ResultSet row, int number) throws SQLException {
        OffsetDateTime synced = row.getObject("last_sync_at", OffsetDateTime.class);
        return new Link(
                row.getLong("link_key"),
                row.getLong("study_key"),
                EnumWords.parse(ToolName.class, row.getString("platform")),
                row.getString("url"),
                row.getString("project"),
                row.getString("field"),
                row.getString("callback_url"),
                row.getString("webhook_id"),
                row.getInt("poll_seconds"),
                row.getString("api_key"),
                row.getString("webhook_secret"),
                row.getString("receipt"),
                synced == null ? null : synced.toInstant(),
                row.getString("last_error"));
    }
}
