package dev.querent.dashboard;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.chromium.HasCdp;
import org.openqa.selenium.remote.Augmenter;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed browser. Nothing is downloaded: with none, the tests that need it are skipped. */
record Chromium(ChromeDriverService service, RemoteWebDriver driver, HasCdp devTools, Path downloads)
        implements AutoCloseable {
    private static final String SKIPPED = "Browser tests skipped: put chromium and chromedriver on PATH,"
            + " or name them in QUERENT_TEST_CHROMIUM and QUERENT_TEST_CHROMEDRIVER.";

    static void assumeInstalled() {
        if (browser().isEmpty() || chromedriver().isEmpty()) {
            System.err.println(SKIPPED);
            Assumptions.abort(SKIPPED);
        }
    }

    static Chromium start() {
        Path downloads = Path.of(
                        "target", "browser-downloads", UUID.randomUUID().toString())
                .toAbsolutePath();
        var options = new ChromeOptions()
                .setBinary(browser().orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,1000");
        if ("root".equals(System.getProperty("user.name"))) {
            // Chromium will not start as root with its sandbox on.
            options.addArguments("--no-sandbox");
        }
        options.setExperimentalOption(
                "prefs",
                Map.of(
                        "download.default_directory",
                        downloads.toString(),
                        "profile.default_content_setting_values.automatic_downloads",
                        1));
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        var service = new ChromeDriverService.Builder()
                .usingDriverExecutable(chromedriver().orElseThrow())
                .build();
        try {
            service.start();
            var driver = new RemoteWebDriver(service.getUrl(), options, false);
            return new Chromium(service, driver, (HasCdp) new Augmenter().augment(driver), downloads);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (RuntimeException e) {
            service.stop();
            throw e;
        }
    }

    private static Optional<File> browser() {
        return find("QUERENT_TEST_CHROMIUM", "chromium", "chromium-browser", "google-chrome", "chrome.exe");
    }

    private static Optional<File> chromedriver() {
        return find("QUERENT_TEST_CHROMEDRIVER", "chromedriver", "chromedriver.exe");
    }

    /** A setting is taken at its word, so that a wrong one fails instead of skipping. */
    private static Optional<File> find(String setting, String... names) {
        return Optional.ofNullable(System.getenv(setting))
                .map(File::new)
                .or(() -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                        .filter(file -> file.isFile() && file.canExecute())
                        .findFirst());
    }

    @Override
    public void close() {
        try (service) {
            try {
                driver.quit();
            } finally {
                // Closing the service would leave its process running.
                service.stop();
            }
        }
    }
}
