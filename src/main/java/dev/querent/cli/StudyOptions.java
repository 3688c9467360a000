package dev.querent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.definition.items.FilePools;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.JsonFaults;
import dev.querent.problem.Problem;
import dev.querent.problem.StrictJson;
import dev.querent.stats.spec.Policy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The options that define a study. They fill in a study's body, so the service's own defaults and checks apply. */
final class StudyOptions {
    static final JsonMapper JSON = StrictJson.configure(JsonMapper.builder()).build();

    @Parameters(
            paramLabel = "FILE",
            description = "A row for each item: CSV, Excel, Parquet, JSON or JSON Lines, packed or not.")
    private Path file = Path.of("");

    @Option(
            names = "--label",
            paramLabel = "COLUMN",
            required = true,
            description = "The true labels. Their type is read from their cells.")
    private String label = "";

    @Option(
            names = "--values",
            paramLabel = "A,B,C",
            description = "The label's words, from the lowest to the highest.")
    private @Nullable List<String> values;

    @Option(names = "--prediction", paramLabel = "COLUMN", description = "A model's guess at each item's label.")
    private @Nullable String prediction;

    @Option(
            names = "--features",
            paramLabel = "A,B",
            description = "Other columns that help to predict it, free text too.")
    private @Nullable List<String> features;

    @Option(
            names = "--text",
            paramLabel = "HOW",
            description =
                    "How free text is read: embedding, words or none. By default the first, or words past 100,000 rows.")
    private Policy.@Nullable Text text;

    @Option(
            names = "--statistic",
            paramLabel = "TYPE",
            description = "A type, such as median, or a statistic's JSON; mean by default.")
    private @Nullable String statistic;

    @Option(
            names = "--weights",
            paramLabel = "COLUMN",
            description = "How many of the population each item stands for.")
    private @Nullable String weights;

    @Option(
            names = "--clusters",
            paramLabel = "COLUMN",
            description = "The clusters, such as documents, by which the items were collected.")
    private @Nullable String clusters;

    @Option(names = "--level", paramLabel = "SHARE", description = "From 0.5 to 0.999; 0.95 by default.")
    private @Nullable Double level;

    @Option(names = "--seed", paramLabel = "N", description = "0 by default.")
    private @Nullable Long seed;

    @Option(
            names = "--study",
            paramLabel = "BODY.json",
            description = "A file with any other fields of a study's body.")
    private @Nullable Path study;

    @Option(names = "--json", description = "Print what the API would answer, and nothing else.")
    private boolean json;

    String label() {
        return label;
    }

    @Nullable
    Double level() {
        return level;
    }

    boolean json() {
        return json;
    }

    PoolView open(FilePools pools) throws IOException {
        return FileOptions.open(file, pools);
    }

    /** With one statistic and a seed. {@code own} adds what belongs to one command. */
    StudyTemplate template(PoolView pool, Consumer<ObjectNode> own) throws IOException {
        ObjectNode body = study == null ? JSON.createObjectNode() : object("--study", Files.readAllBytes(study));
        body.remove(List.of("id", "pool", "budget", "maxCost"));
        ObjectNode wanted = statistic(body);
        body.putArray("statistics").add(wanted);
        set(body, "predictionColumn", prediction);
        set(body, "weightColumn", weights);
        set(body, "clusterColumn", clusters);
        set(body, "seed", seed != null || body.hasNonNull("seed") ? seed : Long.valueOf(0));
        if (features != null) {
            set(part(body, "policy"), "featureColumns", FileOptions.listed(features));
        }
        if (text != null) {
            set(part(body, "policy"), "text", text);
        }
        if (values != null) {
            set(body, "label", LabelTypes.ordered(requireNonNull(FileOptions.listed(values))));
        } else if (!body.hasNonNull("label") && !body.hasNonNull("questions")) {
            set(
                    body,
                    "label",
                    LabelTypes.read(
                            new ColumnFinder(pool).profile("labelColumn", label),
                            wanted.path("type").asString(""),
                            pool.column(wanted.path("column").asString("")).orElse(null)));
        }
        own.accept(body);
        StudyTemplate template = JSON.treeToValue(body, StudyTemplate.class);
        template.refuseHistoryStudies("");
        if (requireNonNull(template.seed()) < 0 || template.seed() > StudyRequest.MAX_SEED) {
            throw Problem.invalid("seed", "must be from 0 to " + StudyRequest.MAX_SEED);
        }
        return template;
    }

    /** An object within a body, which is made if it is not there. */
    static ObjectNode part(ObjectNode body, String name) {
        if (body.hasNonNull(name) && !body.get(name).isObject()) {
            throw Problem.invalid(name, "must be an object");
        }
        return body.withObjectProperty(name);
    }

    private ObjectNode statistic(ObjectNode body) {
        if (statistic != null && statistic.strip().startsWith("{")) {
            return object("--statistic", statistic.getBytes(UTF_8));
        }
        if (statistic == null && body.hasNonNull("statistics")) {
            if (body.get("statistics").size() == 1 && body.at("/statistics/0") instanceof ObjectNode only) {
                return only;
            }
            throw Problem.invalid("statistics", "must be a list of one statistic; run the command once for each");
        }
        return JSON.createObjectNode().put("type", requireNonNullElse(statistic, "mean"));
    }

    private static ObjectNode object(String option, byte[] text) {
        try {
            if (JSON.readTree(text) instanceof ObjectNode object) {
                return object;
            }
        } catch (JacksonException unreadable) {
            throw Problem.invalid(option, JsonFaults.explain(unreadable).detail());
        }
        throw Problem.invalid(option, "must be a JSON object");
    }

    private static void set(ObjectNode body, String field, @Nullable Object value) {
        if (value != null) {
            body.set(field, JSON.valueToTree(value));
        }
    }
}
