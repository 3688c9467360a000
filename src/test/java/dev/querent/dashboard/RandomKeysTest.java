package dev.querent.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import tools.jackson.databind.JsonNode;

/**
 * Presses seeded random keys on a page with two sides, goes back, reloads and loses the network. What is stored must be
 * what the screen last showed: the text that stood on the chosen side, and the note in the box.
 */
class RandomKeysTest {
    private static final int STEPS = 70;
    private static final String SCREEN = """
            const item = document.querySelector('.item');
            return item && [item.dataset.item, ...[...item.querySelectorAll('.sides .passage')].map(side => side.innerText),
              document.querySelector('.note-box').value.trim(), String(document.querySelector('.dock .notice button')?.checkVisibility() ?? false)];""";

    @RegisterExtension
    final Browser browser = new Browser();

    private record Meant(String winner, String note) {}

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theDatabaseHasWhatTheScreenLastShowed(long seed) {
        String pool = SimulatedPool.upload(
                browser.admin(),
                IntStream.range(0, 100)
                        .mapToObj(i -> "i%d,by A,by B\n".formatted(i))
                        .collect(Collectors.joining("", "id,answer_a,answer_b\n", "")));
        RemoteStudy study = RemoteStudy.create(browser.admin(), pool, 100, """
                'label': {'type': 'ordinal', 'values': ['B', 'tie', 'A']}, 'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'},
                'sides': {'first': ['answer_a'], 'second': ['answer_b'], 'mirror': {'A': 'B'}}""");
        browser.open("/label.html#" + study.as("annotator", "me").api().token());
        browser.sees(".workbench", "First", "Second");
        assertThat(browser.text(".workbench")).doesNotContain("answer_a");

        var meant = new HashMap<String, Meant>();
        var random = new Random(seed);
        for (int step = 0; step < STEPS; step++) {
            act(random, meant);
        }
        browser.network().set(Relay.Weather.CLEAR);
        browser.reload();
        browser.sees(".save-state", "All saved");

        assertThat(meant).hasSizeGreaterThan(10);
        assertThat(study.get("/labels")
                        .ok()
                        .get("items")
                        .valueStream()
                        .collect(Collectors.toMap(item -> item.get("itemId").asString(), RandomKeysTest::stored)))
                .isEqualTo(meant);
        browser.sees("footer", meant.size() + " answered");
    }

    private void act(Random random, Map<String, Meant> meant) {
        int choice = random.nextInt(20);
        if (browser.run(SCREEN) == null || choice == 0) {
            browser.network().set(Relay.Weather.CLEAR);
            browser.reload();
            browser.find(".item");
            return;
        }
        List<String> screen =
                ((List<?>) browser.run(SCREEN)).stream().map(String::valueOf).toList();
        String item = screen.get(0);
        String note = screen.get(3);
        switch (choice) {
            case 1, 2 -> browser.network().set(List.of(Relay.Weather.values()).get(random.nextInt(4)));
            case 3, 4, 5, 6 -> browser.press("u");
            case 7, 8 -> browser.press("c", Keys.END, " su1", Keys.ENTER);
            case 9 -> browser.press("c", Keys.END, Keys.BACK_SPACE.toString().repeat(note.length() + 2), Keys.ESCAPE);
            case 10 -> browser.press("xqz9", Keys.ESCAPE, Keys.ENTER);
            case 11, 12 -> {
                if (screen.get(4).equals("true")) {
                    browser.click("Keep it");
                    meant.put(item, new Meant(meant.get(item).winner(), note));
                }
            }
            case 13 -> {
                browser.press("s");
                meant.put(item, new Meant("", note));
            }
            default -> {
                int button = random.nextInt(3);
                browser.press(String.valueOf(button + 1));
                meant.put(
                        item,
                        new Meant(
                                List.of(screen.get(1), "by tie", screen.get(2))
                                        .get(button)
                                        .substring(3),
                                note));
            }
        }
    }

    private static Meant stored(JsonNode item) {
        return new Meant(
                item.path("value").asString(""), item.at("/answers/0/note").asString(""));
    }
}
