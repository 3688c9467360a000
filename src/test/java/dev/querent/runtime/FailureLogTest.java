package dev.querent.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.querent.database.StoredJson;
import dev.querent.problem.Problem;
import dev.querent.support.TestService;
import dev.querent.web.RequestFailures;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

class FailureLogTest {
    private static String logged(ThrowingCallable failing) {
        return FailureLog.withTrace(new IllegalStateException(catchThrowable(failing)));
    }

    @Test
    void aLibrarysReasonIsGiven() {
        assertThat(logged(() -> NormalDistribution.of(0, -3)))
                .contains("DistributionException", "-3", "FailureLogTest");
        assertThat(logged(() -> TestService.shared()
                        .database()
                        .sql()
                        .sql("select from absent_table")
                        .update()))
                .contains("42P01", "absent_table");
    }

    @Test
    void usersTextIsNot() {
        JdbcClient sql = TestService.shared().database().sql();
        assertThat(Stream.<ThrowingCallable>of(
                        () -> Double.valueOf("private"),
                        () -> StoredJson.read("private", Map.class),
                        () -> Stream.of("private", "private").collect(Collectors.toMap(text -> text, text -> text)),
                        () -> sql.sql("select 'private'::integer").update(),
                        () -> sql.sql("insert into job (kind, subject) values ('private', ''), ('private', '')")
                                .update(),
                        () -> {
                            throw Problem.invalid("value", "private");
                        },
                        () -> {
                            throw new IllegalArgumentException(
                                    "The cell " + Problem.quote("it's\nprivate") + " is odd");
                        }))
                .allSatisfy(failing -> assertThat(logged(failing))
                        .containsPattern("Exception|Problem")
                        .doesNotContain("private"));
    }

    @Test
    void aFullDiskIsNotTheClientsFault() {
        Problem temporary =
                RequestFailures.explain(new UncheckedIOException(new IOException("No space left on device")));
        Problem database =
                RequestFailures.explain(new IllegalStateException(new SQLException("could not extend file", "53100")));

        assertThat(List.of(temporary, database))
                .extracting(problem -> problem.type().status())
                .containsOnly(503);
        assertThat(temporary.detail()).contains("temporary folder", System.getProperty("java.io.tmpdir"));
        assertThat(database.detail()).contains("database's disk");
    }
}
