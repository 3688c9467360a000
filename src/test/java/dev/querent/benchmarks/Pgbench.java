package dev.querent.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The least SQL that leases an item and stores its answer, in two transactions. It keeps no counts and checks no token. */
final class Pgbench {
    private static final String TABLES = """
            create table work (place integer primary key, holder integer, label float8);
            create index unleased on work (place) where holder is null;
            create table record (place integer primary key, author integer, label float8, received timestamptz default now());
            insert into work (place) select generate_series(1, 500000);
            analyze""";
    private static final String CLAIM_AND_ANSWER = """
            with next as (select place from work where holder is null order by place limit 1 for update skip locked)
            update work set holder = :client_id from next where work.place = next.place returning work.place \\gset
            with labelled as (update work set label = 0.5 where place = :place)
            insert into record (place, author, label) values (:place, :client_id, 0.5);
            """;

    private Pgbench() {}

    /** With 16 clients, on the server that the service uses. */
    static double claimsAndAnswersPerSecond() throws IOException, InterruptedException {
        TestDatabase database = TestDatabase.create();
        database.sql().sql(TABLES).update();
        var command = new ProcessBuilder(
                        "pgbench",
                        "--no-vacuum",
                        "--protocol=prepared",
                        "--client=16",
                        "--time=10",
                        "--file=-",
                        "--username=" + database.username(),
                        database.url().replaceFirst("^jdbc:", "").replaceFirst("\\?.*", ""))
                .redirectErrorStream(true);
        command.environment().put("PGPASSWORD", database.password());
        Process pgbench = command.start();
        try (OutputStream script = pgbench.getOutputStream()) {
            script.write(CLAIM_AND_ANSWER.getBytes(UTF_8));
        }
        String report = new String(pgbench.getInputStream().readAllBytes(), UTF_8);
        Matcher rate = Pattern.compile("tps = ([\\d.]+)").matcher(report);
        assertThat(pgbench.waitFor() == 0 && rate.find()).as(report).isTrue();
        return Double.parseDouble(rate.group(1));
    }
}
