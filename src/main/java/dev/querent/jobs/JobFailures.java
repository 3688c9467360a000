package dev.querent.jobs;

import dev.querent.runtime.FailureLog;
import dev.querent.runtime.Failures;
import java.sql.SQLException;

/** Words the failure of a job for the user who waits for it. */
public final class JobFailures {
    private JobFailures() {}

    public static String hint(Throwable failure) {
        if (Failures.causes(failure).stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "The service ran out of memory; give it more with -Xmx.";
        }
        if (failure instanceof JobWorker.NeverEnded) {
            return "The service died each time that it tried, perhaps for want of memory.";
        }
        SQLException sql = Failures.sqlFailure(failure);
        if (sql != null && Failures.isAtALimit(failure)) {
            return "The database ended the work: " + FailureLog.brief(sql)
                    + ". Raise that limit of the database's, such as its statement_timeout.";
        }
        return "The service's log has the cause.";
    }
}
