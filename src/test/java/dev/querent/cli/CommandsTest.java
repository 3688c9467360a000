package dev.querent.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.judge.StandIn;
import dev.querent.support.Api;
import dev.querent.support.Docs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The commands beside the service, on the same files. */
class CommandsTest {
    private static final Api API = TestService.shared().admin();
    private static final String HEADER = "id,system,doc,weight,x,judge,human,truth,stars,grade\n";
    private static final String CSV = items();

    @TempDir
    Path folder;

    private record Ran(int status, String out, String err) {
        JsonNode json() {
            return Api.JSON.readTree(out);
        }
    }

    /** B is better than A by 0.3. A quarter of the rows have a label. */
    private static String items() {
        var random = new Random(1);
        return IntStream.range(0, 800)
                .mapToObj(i -> {
                    double x = random.nextDouble();
                    double p = 0.1 + 0.5 * x + 0.3 * (i % 2);
                    int truth = random.nextDouble() < p ? 1 : 0;
                    boolean labelled = random.nextInt(4) == 0;
                    int stars = 1 + 2 * truth + random.nextInt(3);
                    return String.format(
                            Locale.ROOT,
                            "i%d,%s,d%d,%d,%.3f,%.3f,%s,%d,%s,%s\n",
                            i,
                            i % 2 == 0 ? "A" : "B",
                            i / 4,
                            1 + i % 3,
                            x,
                            p,
                            labelled ? truth : "",
                            truth,
                            labelled ? stars : "NA",
                            labelled ? List.of("none", "some", "much").get(stars / 2) : "");
                })
                .collect(Collectors.joining("", HEADER, ""));
    }

    private Ran run(String command, byte[] file, String options) throws IOException {
        Path path = Files.write(folder.resolve("items"), file);
        return run(Stream.concat(
                Stream.of(command, path.toString()),
                Stream.of(options.replace('\'', '"').split(" "))));
    }

    private static Ran run(Stream<String> arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Commands.execute(
                arguments.toArray(String[]::new),
                new Terminal(new PrintWriter(out), new PrintWriter(err), false),
                new ServeCommand());
        return new Ran(status, out.toString(), err.toString());
    }

    private Ran estimate(String options) throws IOException {
        return run("estimate", CSV.getBytes(UTF_8), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    human | --prediction judge | 'label': {'type': 'binary'}, 'predictionColumn': 'judge', 'statistics': [{'type': 'mean'}] | level=0.95
    human | --features x,system --by system --contrast B,A --scope pool | 'label': {'type': 'binary'}, 'policy': {'featureColumns': ['x', 'system']}, 'statistics': [{'type': 'mean'}] | by=system&contrast=B,A&scope=pool
    stars | --prediction judge --statistic median --weights weight --clusters doc --level 0.9 | 'predictionColumn': 'judge', 'weightColumn': 'weight', 'clusterColumn': 'doc', 'statistics': [{'type': 'median'}] | level=0.9
    stars | --prediction x --statistic {'type':'linear_regression','columns':'system'} --estimator aipw | 'predictionColumn': 'x', 'statistics': [{'type': 'linear_regression', 'columns': ['system']}] | estimator=aipw
    grade | --values none,some,much --by weight | 'label': {'type': 'ordinal', 'values': ['none', 'some', 'much']}, 'statistics': [{'type': 'mean'}] | by=weight
    grade | --statistic distribution | 'label': {'type': 'category', 'values': ['much', 'none', 'some']}, 'statistics': [{'type': 'distribution'}] | level=0.95
    """)
    void anEstimateIsTheServices(String label, String options, String fields, String query) throws IOException {
        String id = Api.freshId();
        API.post(
                        "/studies",
                        "{'id': '%s', 'pool': '%s', 'budget': 0, 'seed': 5, 'priorSample': {'labelColumn': '%s'}, %s}"
                                .formatted(id, SimulatedPool.upload(API, CSV), label, fields))
                .ok();

        Ran ran = estimate("--json --seed 5 --label " + label + " " + options);

        assertThat(ran.err()).isEmpty();
        assertThat(ran.json()).isEqualTo(new RemoteStudy(API, id).estimate(query));
        assertThat(estimate("--label " + label + " " + options).out())
                .contains("'" + label + "'", "among 800 items", "Value");
    }

    @Test
    void aBacktestIsTheServices() throws IOException {
        String path = "/backtests/"
                + API.post("/backtests", """
    {'pool': '%s', 'labelColumn': 'truth', 'budgets': [60], 'trials': 4, 'seed': 3,
     'study': {'label': {'type': 'binary'}, 'predictionColumn': 'judge', 'statistics': [{'type': 'mean', 'by': 'system'}]}}""".formatted(SimulatedPool.upload(API, CSV)))
                        .ok()
                        .get("id")
                        .asString();
        String options = "--label truth --prediction judge --by system --budget 60 --trials 4 --seed 3";

        JsonNode found =
                run("backtest", CSV.getBytes(UTF_8), options + " --json").json();

        JsonNode served = RemoteStudy.until(
                () -> API.get(path).ok(), view -> view.get("state").asString().equals("complete"));
        assertThat(found.get("results")).hasSize(4).isEqualTo(served.get("results"));
        assertThat(found.propertyNames()).containsExactlyInAnyOrderElementsOf(served.propertyNames());
        assertThat(run("backtest", CSV.getBytes(UTF_8), options).out()).contains("Coverage", "default");
    }

    @Test
    void aBacktestTakesASumOfMoney() throws IOException {
        Path body = Files.writeString(folder.resolve("costs.json"), "{\"cost\": {\"perItem\": 2.5}}");

        assertThat(run("backtest", CSV.getBytes(UTF_8), "--label truth --max-cost 150 --trials 2 --study " + body)
                        .out())
                .contains("60 for 150");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    --at-least 0.3                                   | 0 | holds
    --at-least 0.7                                   | 1 | fails
    --at-most 0.7                                    | 0 | holds
    --at-least 0.5                                   | 3 | undecided
    --at-least 0.3 --at-most 0.35                    | 1 | fails
    --by system --contrast B,A --at-least -0.02      | 0 | less 'A' is
    --by system --contrast A,B --at-least -0.02      | 1 | fails
    """)
    void aGateGivesItsVerdictAsTheStatus(String options, int status, String words) throws IOException {
        Ran ran = estimate("--label human --prediction judge " + options);

        assertThat(ran.status()).isEqualTo(status);
        assertThat(ran.out()).contains(words);
    }

    @Test
    void aGateIsOneSided() throws IOException {
        double edge = estimate("--label human --json --level 0.9")
                .json()
                .at("/interval/lower")
                .asDouble();

        assertThat(estimate("--label human --at-least " + (edge - 1e-4)).status())
                .isZero();
        assertThat(estimate("--label human --at-least " + (edge + 1e-4)).status())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    estimate | --label humna                               | --label: pool
    estimate | --label human --prediction jduge            | --prediction: pool
    estimate | --label human --features human              | --features: Column 'human' is the label column
    estimate | --label human --statistic average           | --statistic: There is no statistic 'average'
    estimate | --label human --statistic {'type':          | --statistic: The body is not
    estimate | --label human --statistic quantile          | --statistic, its probability
    estimate | --label human --level 95                    | --level: The level is a share
    estimate | --label human --seed -1                     | --seed: must be from 0
    estimate | --label human --at-least many               | '--at-least'
    estimate | --label human --at-least NaN                | --at-least: must be a finite number
    estimate | --label human --by system --contrast A,C    | --contrast:
    estimate | --label human --study absent.json           | absent.json
    estimate | --label human --id-columns doc              | Settle it with --id-columns
    estimate | --label human --predction judge             | --prediction
    estimate | --label grade                               | with --values
    estimate | --label human --values 1,0                  | --values: numbers count as themselves
            estimate | --label grade --values none,some            | 'much'
    estimate | --label grade --statistic distribution --at-least 0 | --contrast: is needed
    backtest | --label human --budget 50                   | a backtest needs one for every item
    backtest | --label truth --budget 900                  | --budget: the largest is 900
    backtest | --label truth                               | --budget: give either this or --max-cost
    backtest | --label truth --max-cost 90                 | its cost: is needed
    backtest | --label truth --budget 0                    | --budget: must be greater
    backtest | --label truth --budget 50 --trials 0        | --trials: must be greater
    """)
    void badInputGetsAMessageInTheCommandsWords(String command, String options, String message) throws IOException {
        Ran ran = run(command, CSV.getBytes(UTF_8), options);

        assertThat(ran.err()).contains(message).doesNotContain("Exception", "\tat ", "Column:");
        assertThat(ran.status()).isEqualTo(2);
        assertThat(ran.out()).isEmpty();
    }

    @Test
    void aFileIsReadAsWindowsAndSpreadsheetsSaveIt() throws IOException {
        String options = "--label human --prediction judge --json";
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(CSV.getBytes(UTF_8));
        }
        byte[] german =
                CSV.replace(',', ';').replace('.', ',').replace("\n", "\r\n").getBytes(UTF_16);

        assertThat(List.of(
                        run("estimate", german, options).json(),
                        run("estimate", packed.toByteArray(), options).json()))
                .containsOnly(estimate(options).json());
    }

    @Test
    void aRefusedFileNamesTheOptionThatMendsIt() throws IOException {
        byte[] file =
                CSV.substring(HEADER.length()).replaceAll("[A-Za-z]+", "1").getBytes(UTF_8);

        Ran ran = run("estimate", file, "--label column7 --json");

        assertThat(ran.err()).contains("--header-row 0").doesNotContain("headerRow");
        assertThat(ran.json().at("/remedy/setting").asString()).isEqualTo("headerRow");
    }

    @Test
    void aCellCannotSteerTheTerminal() throws IOException {
        Ran ran = run(
                "estimate",
                CSV.replace(",A,", ",\"A\u001b[2J\n::error::\",").getBytes(UTF_8),
                "--label human --by system");

        assertThat(ran.out()).contains("::error::").doesNotContain("\u001b", "\n::error::");
    }

    @Test
    void withNoCommandOrWithSettingsItServes() {
        var started = new ArrayList<List<String>>();
        for (List<String> arguments :
                List.of(List.<String>of(), List.of("--server.port=1"), List.of("serve", "--server.port=2"))) {
            assertThat(Commands.run(arguments.toArray(String[]::new), settings -> started.add(List.of(settings))))
                    .isEmpty();
        }

        assertThat(started).containsExactly(List.of(), List.of("--server.port=1"), List.of("--server.port=2"));
    }

    @Test
    void theDocsShowWhatTheirCommandsPrint() throws IOException {
        var shown = new ArrayList<MatchResult>();
        for (Path page : Docs.pages()) {
            Pattern.compile("(?ms)^```console\\n\\$ java -jar target/querent.jar (.*?)\\n(.*?)^```")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(shown::add);
        }

        assertThat(shown)
                .hasSizeGreaterThan(5)
                .allSatisfy(example -> assertThat(run(Pattern.compile("'[^']*'|\\S+")
                                        .matcher(example.group(1))
                                        .results()
                                        .map(word -> word.group().replace("'", "")))
                                .out())
                        .isEqualToIgnoringWhitespace(example.group(2)));
    }

    @Test
    void whatIsReadInAWayThatMayNotBeMeantIsTold() throws IOException {
        byte[] versions = CSV.replace(",A,", ",3.1,")
                .replace(",B,", ",3.10,")
                .replace(",NA,", ",-,")
                .getBytes(UTF_8);

        Ran ran = run("estimate", versions, "--label stars --by system --text-columns system");

        assertThat(run("estimate", versions, "--label human").err())
                .contains("3.1 and 3.10 are read as the same number");
        assertThat(ran.err()).contains("'-' is read as no label");
        assertThat(ran.out()).contains("Warning: In column 'system', some names are the same number");
    }

    @Test
    void aJudgeGoesOnWhereItStoppedAndItsColumnIsAPrediction() throws IOException {
        try (var model = new StandIn()) {
            byte[] items = StandIn.items(30).getBytes(UTF_8);
            String judge = "--url " + model.url() + " --model m --prompt {{text}}";
            assertThat(run("judge", items, judge).out())
                    .contains("> Request i0 ends", "< No", "judge = 0.005", "All 30 rows would take about 9");
            model.requests().clear();

            Path out = folder.resolve("judged.csv");
            Ran capped = run("judge", items, judge + " --token-cap 300 --out " + out);
            assertThat(capped.status()).isEqualTo(4);
            assertThat(capped.err()).contains("cap of 300", "10 answers so far are kept");
            assertThat(out).doesNotExist();

            Files.writeString(Path.of(out + ".answers"), "{\"itemId\": \"i2", java.nio.file.StandardOpenOption.APPEND);
            assertThat(run("judge", items, judge + " --out " + out).status()).isZero();
            assertThat(model.asked()).hasSize(30).doesNotHaveDuplicates();
            assertThat(Files.readAllLines(out)).hasSize(31).contains("id,text,judge", "i7,Request i7 ends,0.075");

            run(
                    "judge",
                    StandIn.items(30).replace("Request i7 ", "Request i70 ").getBytes(UTF_8),
                    judge + " --out " + out);
            assertThat(model.asked()).hasSize(31);
            assertThat(Files.readAllLines(out)).contains("i7,Request i70 ends,0.705");
            assertThat(run("judge", items, judge + "? --out " + out).err()).contains("another prompt");
        }
    }
}
