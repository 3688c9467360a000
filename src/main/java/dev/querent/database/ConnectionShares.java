package dev.querent.database;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.zaxxer.hikari.HikariDataSource;
import dev.querent.runtime.Subject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Holds the requests about one study or pool to a share of this replica's connections, so that one which is locked or
 * slow leaves the rest to the others. It counts connections and not requests, as most of those wait without one.
 */
final class ConnectionShares extends DelegatingDataSource implements AutoCloseable {
    private static final int PARTS = 4;
    private static final ThreadLocal<@Nullable Borrower> BORROWER = new ThreadLocal<>();

    private final HikariDataSource pool;
    private final Cache<String, Semaphore> shares =
            Caffeine.newBuilder().weakValues().build();

    private static final class Borrower {
        final String subject;
        boolean holdsOne;

        Borrower(String subject) {
            this.subject = subject;
        }
    }

    /** After the token is checked, so that nobody without one takes from a share. */
    @Component
    @Order(Ordered.LOWEST_PRECEDENCE - 1)
    static class Naming extends OncePerRequestFilter {
        @Override
        protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
                throws ServletException, IOException {
            BORROWER.set(Subject.of(request).map(Borrower::new).orElse(null));
            try {
                chain.doFilter(request, response);
            } finally {
                BORROWER.remove();
            }
        }
    }

    ConnectionShares(HikariDataSource pool) {
        super(pool);
        this.pool = pool;
    }

    @Override
    public Connection getConnection() throws SQLException {
        Borrower borrower = BORROWER.get();
        // A second connection must not wait for the first.
        if (borrower == null || borrower.holdsOne) {
            return pool.getConnection();
        }
        Semaphore share = requireNonNull(shares.get(
                borrower.subject, subject -> new Semaphore(Math.max(2, pool.getMaximumPoolSize() / PARTS), true)));
        await(share, borrower.subject);
        borrower.holdsOne = true;
        Runnable giveBack = () -> {
            borrower.holdsOne = false;
            share.release();
        };
        try {
            return untilClosed(pool.getConnection(), giveBack);
        } catch (SQLException | RuntimeException failure) {
            giveBack.run();
            throw failure;
        }
    }

    private static void await(Semaphore share, String subject) throws SQLException {
        try {
            if (share.tryAcquire(QueueTimeout.behind(share.getQueueLength()).toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        throw new SQLTransientException("Requests about " + subject + " hold all of their share of connections");
    }

    private static Connection untilClosed(Connection connection, Runnable atClose) {
        var closed = new AtomicBoolean();
        return (Connection) Proxy.newProxyInstance(
                ConnectionShares.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (proxy, method, arguments) -> {
                    if (method.getName().equals("equals")) {
                        return proxy == arguments[0];
                    }
                    try {
                        return method.invoke(connection, arguments);
                    } catch (InvocationTargetException failure) {
                        throw failure.getTargetException();
                    } finally {
                        if (method.getName().equals("close") && !closed.getAndSet(true)) {
                            atClose.run();
                        }
                    }
                });
    }

    @Override
    public void close() {
        pool.close();
    }
}
