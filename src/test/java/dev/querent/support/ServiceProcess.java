package dev.querent.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.QuerentApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The service in a process of its own, on a free loopback port that it keeps across restarts. */
public final class ServiceProcess implements AutoCloseable {
    /** For tests, whose processes live too briefly to repay the optimising compiler. */
    public static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

    private final Path folder;
    private final List<String> command = new ArrayList<>();
    private final int port = freePort();
    private Process process;

    /** Starts it in a folder, without waiting for it. Its output goes to {@code service.log} there. */
    public ServiceProcess(Path folder, List<String> jvmOptions, List<String> settings) throws IOException {
        this.folder = Files.createDirectories(folder);
        String classPath = Stream.of(System.getProperty("java.class.path").split(java.io.File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(java.io.File.pathSeparator));
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", classPath, QuerentApplication.class.getName(), "--server.port=" + port));
        command.addAll(settings);
        start();
    }

    /** A replica on this database, with the tests' admin token. */
    public static ServiceProcess on(TestDatabase database, Path folder, List<String> jvmOptions) throws IOException {
        var settings = new ArrayList<>(database.arguments());
        settings.add("--querent.admin-token=" + TestService.ADMIN_TOKEN);
        settings.add("--spring.datasource.hikari.data-source-properties.ApplicationName=" + folder.getFileName());
        return new ServiceProcess(folder, jvmOptions, settings);
    }

    public void start() throws IOException {
        var builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("service.log").toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("(QUERENT|SPRING|SERVER)_.*"));
        process = builder.start();
    }

    public ServiceProcess awaitReady() {
        RemoteStudy.until(this::isReady, ready -> ready);
        return this;
    }

    public boolean isReady() throws InterruptedException {
        assertThat(process.isAlive()).as(this::log).isTrue();
        try {
            return new Api(url(), null).get("//actuator/health/readiness").status() == 200;
        } catch (UncheckedIOException notListening) {
            Thread.sleep(200);
            return false;
        }
    }

    /** As {@code kill -9} does. */
    public void kill() throws InterruptedException {
        process.destroyForcibly().waitFor();
    }

    public int awaitExit() throws InterruptedException {
        return process.waitFor();
    }

    public String name() {
        return folder.getFileName().toString();
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public Api admin() {
        return new Api(url(), TestService.ADMIN_TOKEN);
    }

    public String log() {
        try {
            return Files.readString(folder.resolve("service.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@code kill} does. */
    public void askToStop() {
        process.destroy();
    }

    @Override
    public void close() {
        askToStop();
        process.onExit().join();
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
