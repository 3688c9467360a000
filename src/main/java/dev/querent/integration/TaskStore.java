package dev.querent.integration;

import dev.querent.database.StoredJson;
import dev.querent.integration.tool.RemoteProject;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/**
 * Where each of a link's tasks stands: {@code waiting}; {@code sending}, from before the call until its fate is known;
 * {@code sent}; or {@code gone}, if it has vanished from the platform.
 */
@Repository
class TaskStore {
    private final JdbcClient sql;

    record Counts(int pushed, int waiting, int inDoubt) {}

    TaskStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** An item that comes again, because its answer was withdrawn, is only sent again if its task is gone. */
    void add(Link link, List<RemoteProject.NewTask> tasks) {
        sql.sql("""
                insert into platform_task (link_key, item_id, data)
                select ?, id, data from unnest(?::text[], ?::text[]) with ordinality as task(id, data, n) order by n
                on conflict (link_key, item_id) do update set state = 'waiting' where platform_task.state = 'gone'""")
                .params(
                        link.key(),
                        ids(tasks),
                        tasks.stream().map(StoredJson::write).toArray(String[]::new))
                .update();
    }

    /**
     * Marks the next tasks as being sent. There are none while earlier ones are in doubt, which keeps the order. Those
     * that were refused before this pass come last, and take turns.
     */
    List<RemoteProject.NewTask> takeNext(Link link, int count, OffsetDateTime passStart) {
        return sql.sql("""
                with taken as (
                    update platform_task set state = 'sending', sent_at = clock_timestamp()
                    where link_key = :link and state = 'waiting'
                      and item_id = any (array(
                          select item_id from platform_task
                          where link_key = :link and state = 'waiting' and (refused_at is null or refused_at < :start)
                          order by refused_at nulls first, turn limit :count))
                      and not exists (select from platform_task where link_key = :link and state = 'sending')
                    returning turn, data)
                select data from taken order by turn""")
                .param("link", link.key())
                .param("count", count)
                .param("start", passStart)
                .query((row, n) -> StoredJson.read(row.getString(1), RemoteProject.NewTask.class))
                .list();
    }

    void markSent(Link link, Collection<String> itemIds) {
        sql.sql(
                        "update platform_task set state = 'sent', sent_at = coalesce(sent_at, now()), refusal = null, refused_at = null where link_key = ? and state <> 'sent' and item_id = any (?::text[])")
                .params(link.key(), itemIds.toArray(String[]::new))
                .update();
    }

    void markRefused(Link link, String itemId, String reason) {
        sql.sql(
                        "update platform_task set refusal = ?, refused_at = clock_timestamp() where link_key = ? and item_id = ?")
                .params(reason, link.key(), itemId)
                .update();
    }

    List<RefusedItem> refused(Link link, int limit) {
        return sql.sql(
                        "select item_id, refusal from platform_task where link_key = ? and refusal is not null and state <> 'gone' order by turn limit ?")
                .params(link.key(), limit)
                .query((row, n) -> new RefusedItem(row.getString(1), row.getString(2)))
                .list();
    }

    /** Only tasks that are certainly not on the platform. */
    void forget(Link link, Collection<String> itemIds) {
        sql.sql("delete from platform_task where link_key = ? and state = 'waiting' and item_id = any (?::text[])")
                .params(link.key(), itemIds.toArray(String[]::new))
                .update();
    }

    /** For tasks in doubt that certainly have not arrived, or may be sent twice. */
    void sendAgain(Link link) {
        sql.sql("update platform_task set state = 'waiting' where link_key = ? and state = 'sending'")
                .param(link.key())
                .update();
    }

    /** Marks the tasks that were sent before this time and are not among those listed, and gives their items. */
    List<String> markGone(Link link, Collection<String> listed, OffsetDateTime sentBefore) {
        return sql.sql("""
                update platform_task set state = 'gone' where link_key = :link and item_id in (
                    select item_id from platform_task where link_key = :link and state in ('sending', 'sent') and sent_at < :before
                    except select unnest(:listed::text[]))
                returning item_id""")
                .param("link", link.key())
                .param("before", sentBefore)
                .param("listed", listed.toArray(String[]::new))
                .query((row, n) -> row.getString(1))
                .list();
    }

    Counts count(Link link) {
        return sql.sql("""
                select count(*) filter (where state in ('sent', 'gone')), count(*) filter (where state in ('waiting', 'sending')),
                       count(*) filter (where state = 'sending')
                from platform_task where link_key = ?""")
                .param(link.key())
                .query((row, n) -> new Counts(row.getInt(1), row.getInt(2), row.getInt(3)))
                .single();
    }

    private static String[] ids(List<RemoteProject.NewTask> tasks) {
        return tasks.stream().map(RemoteProject.NewTask::itemId).toArray(String[]::new);
    }
}
