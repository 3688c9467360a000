package dev.querent.support;

import dev.querent.QuerentApplication;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole service, in this JVM, on a free loopback port. Most tests share one, and keep apart by fresh ids. */
public final class TestService implements AutoCloseable {
    public static final String ADMIN_TOKEN = "test-admin-token";

    private static final List<TestService> OPEN = new CopyOnWriteArrayList<>();
    private static TestService shared;

    private final TestDatabase database;
    private final ConfigurableApplicationContext context;

    /** @param settings such as {@code --querent.limits.rows=10} */
    public TestService(TestDatabase database, String... settings) {
        this.database = database;
        var arguments = new ArrayList<>(database.arguments());
        arguments.addAll(List.of(settings));
        arguments.add("--querent.admin-token=" + ADMIN_TOKEN);
        arguments.add("--querent.data-dir=target/test-data");
        if (arguments.stream().noneMatch(argument -> argument.startsWith("--server.port="))) {
            arguments.add("--server.port=0");
        }
        this.context = new SpringApplicationBuilder(QuerentApplication.class)
                .registerShutdownHook(false)
                .run(arguments.toArray(String[]::new));
        OPEN.add(this);
    }

    public static synchronized TestService shared() {
        if (shared == null) {
            shared = new TestService(TestDatabase.create(), "--logging.level.dev.querent.requests=warn");
        }
        return shared;
    }

    static void closeAll() {
        OPEN.forEach(TestService::close);
    }

    public String url() {
        return "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
    }

    public Api admin() {
        return new Api(url(), ADMIN_TOKEN);
    }

    public TestDatabase database() {
        return database;
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public <T> T bean(String name, Class<T> type) {
        return context.getBean(name, type);
    }

    @Override
    public void close() {
        OPEN.remove(this);
        context.close();
    }
}
