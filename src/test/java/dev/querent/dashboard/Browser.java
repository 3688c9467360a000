package dev.querent.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.querent.support.Api;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * A tab on the shared service, driven as a person would: by the words on the page. A test fails if its pages throw, or
 * break the content security policy.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
    /** It would load a picture and run a script, if it were ever taken for markup. */
    static final String MARKUP = "<img src=x onerror=alert(1)><b>bold</b> &amp; <script>alert(2)</script>";

    private static final String CLICKABLE = """
            const scope = document.querySelector('dialog') ?? document;
            return [...scope.querySelectorAll('button, a, summary, label')]
                .find(element => element.checkVisibility() && element.innerText.trim().split('\\n')[0] === arguments[0]);""";
    private static final String CONTROL = """
            const scope = document.querySelector('dialog') ?? document;
            return [...scope.querySelectorAll('label')].find(label => label.textContent === arguments[0])?.control;""";

    private Chromium chromium;
    private Relay relay;

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        Chromium.assumeInstalled();
        chromium = context.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .computeIfAbsent(Chromium.class, key -> Chromium.start(), Chromium.class);
        relay = new Relay(TestService.shared().url());
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (relay == null) {
            return;
        }
        try (Relay used = relay) {
            int injected = driver().findElements(By.cssSelector("b, img[src=x], body script"))
                    .size();
            chromium.devTools().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
            driver().get("about:blank");
            assertThat(driver().manage().logs().get("browser").getAll())
                    .extracting(LogEntry::getMessage)
                    .allMatch(message -> message.contains("/api/v1/") && message.contains("Failed to load resource"));
            assertThat(injected).as("elements made from users' text").isZero();
            assertThat(used.calls())
                    .noneMatch(call -> call.uri().contains("qt_") || call.uri().contains(TestService.ADMIN_TOKEN));
        }
    }

    Api admin() {
        return TestService.shared().admin();
    }

    void becomePhone(int width, int height) {
        chromium.devTools()
                .executeCdpCommand(
                        "Emulation.setDeviceMetricsOverride",
                        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", true));
    }

    RemoteWebDriver driver() {
        return chromium.driver();
    }

    Relay network() {
        return relay;
    }

    void open(String address) {
        driver().get(relay.url() + address);
    }

    /** Past the first page, which would ask about other tests' studies. */
    void openAsAdmin(String route) {
        open("/label.html");
        run(
                "sessionStorage.setItem('querent.session', JSON.stringify({token: arguments[0]}))",
                TestService.ADMIN_TOKEN);
        open("/#" + route);
    }

    /** From a study's page to its labelling page. */
    void openInvitation() {
        click("Invite an annotator");
        field("Name").sendKeys("me", Keys.ENTER);
        sees("dialog", "Send this link");
        driver().get(text("dialog code"));
    }

    void reload() {
        driver().navigate().refresh();
    }

    Object run(String script, Object... arguments) {
        return driver().executeScript(script, arguments);
    }

    WebElement find(String selector) {
        return waitFor(selector, () -> driver().findElement(By.cssSelector(selector)));
    }

    /** The visible text of the first such element; empty if there is none. */
    String text(String selector) {
        return (String) run("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
    }

    void sees(String selector, String... phrases) {
        eventually(() -> assertThat(text(selector))
                .as(() -> selector + " in:\n" + text("body"))
                .contains(phrases));
    }

    void click(String words) {
        waitFor(words, () -> {
            WebElement target = (WebElement) run(CLICKABLE, words);
            if (target != null) {
                target.click();
            }
            return target;
        });
    }

    WebElement field(String label) {
        return waitFor(label, () -> (WebElement) run(CONTROL, label));
    }

    void fill(String label, String text) {
        WebElement field = field(label);
        field.clear();
        field.sendKeys(text);
    }

    void choose(String label, String option) {
        waitFor(option, () -> field(label).findElement(By.xpath("option[. = '" + option + "']")))
                .click();
    }

    void press(CharSequence... keys) {
        new Actions(driver()).sendKeys(keys).perform();
    }

    void upload(Path... files) {
        find("input[type=file]").sendKeys(Stream.of(files).map(Path::toString).collect(Collectors.joining("\n")));
    }

    byte[] downloaded(String name) {
        Path file = chromium.downloads().resolve(name);
        return waitFor(name, () -> Files.exists(file) && Files.size(file) > 0 ? Files.readAllBytes(file) : null);
    }

    List<String> downloadedLines(String name) {
        return new String(downloaded(name), UTF_8).lines().toList();
    }

    static void eventually(ThrowingRunnable assertion) {
        patiently().untilAsserted(assertion);
    }

    private <T> T waitFor(String what, Callable<T> attempt) {
        return patiently()
                .alias(what)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .until(attempt, Objects::nonNull);
    }

    private static ConditionFactory patiently() {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .atMost(Duration.ofSeconds(60));
    }
}
