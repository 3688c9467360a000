package dev.querent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.Docs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/**
 * Sends the requests that the README and the docs show, about the README's pool and study.
 *
 * <p>A request in a fenced block is an example, and must succeed: a line that starts with a method and a path and is
 * followed by its JSON body, if it has one; or a {@code curl} command. A request in running text, such as {@code `GET
 * /status`}, perhaps with a {@code `{…}`} after it, may lack what it needs, but its route, parameters and fields must exist.
 */
class DocsTest {
    private static final String METHOD = "(GET|POST|PUT|PATCH|DELETE) +(/[^\\s`]*)";
    private static final Pattern FENCE = Pattern.compile("(?ms)^```\\w*\\n(.*?)^```");
    private static final Pattern EXAMPLE = Pattern.compile("(?m)^" + METHOD + "\\s*(?=(\\{)?)");
    private static final Pattern CURL = Pattern.compile("(?m)^curl (.*?)/api/v1(/[^\\s\"']*)(.*)$");
    private static final Pattern MENTION = Pattern.compile("`" + METHOD + "`(?:,?\\s+(?:with\\s+)?`(\\{[^`]*})`)?");
    private static final Pattern UNKNOWN = Pattern.compile("no such route|not a query parameter|not a known field");

    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");

    private static TestService service;
    private static Api admin;
    private static String wages;

    /** @param whole whether it has all that it needs */
    private record Request(String page, String method, String path, String body, boolean whole) {}

    @BeforeAll
    static void start() {
        service = new TestService(TestDatabase.create(), "--logging.level.dev.querent=warn");
        admin = service.admin();
        wages = admin.get("/examples/wages").text();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    static Stream<Request> requests() throws IOException {
        var requests = new ArrayList<Request>();
        for (Path page : Docs.pages()) {
            find(page.toString(), Files.readString(page), requests);
        }
        assertThat(requests).hasSizeGreaterThan(30);
        return requests.stream();
    }

    private static void find(String page, String text, List<Request> found) {
        FENCE.matcher(text)
                .results()
                .map(fence -> fence.group(1).replace("\\\n", " "))
                .forEach(code -> {
                    EXAMPLE.matcher(code)
                            .results()
                            .forEach(line -> found.add(new Request(
                                    page,
                                    line.group(1),
                                    line.group(2),
                                    line.group(3) == null || line.group(1).equals("GET")
                                            ? null
                                            : firstJson(code.substring(line.end())),
                                    true)));
                    CURL.matcher(code).results().forEach(command -> found.add(ofCurl(page, command)));
                });
        MENTION.matcher(FENCE.matcher(text).replaceAll(""))
                .results()
                .forEach(span -> found.add(new Request(page, span.group(1), span.group(2), span.group(3), false)));
    }

    private static String firstJson(String text) {
        try (JsonParser parser = Api.JSON.createParser(text)) {
            parser.nextToken();
            parser.skipChildren();
            return text.substring(0, (int) parser.currentLocation().getCharOffset());
        }
    }

    /** One that sends a file of the reader's is not whole. */
    private static Request ofCurl(String page, MatchResult command) {
        String options = command.group(1) + command.group(3);
        Matcher method = Pattern.compile("-X (\\w+)").matcher(options);
        Matcher body = Pattern.compile("-d '([^']*)'").matcher(options);
        boolean hasBody = body.find();
        boolean sendsFile = options.matches(".*[ =]@\\S.*");
        return new Request(
                page,
                method.find() ? method.group(1) : hasBody || sendsFile ? "POST" : "GET",
                command.group(2),
                hasBody ? body.group(1) : null,
                !sendsFile);
    }

    @ParameterizedTest
    @MethodSource("requests")
    void theServiceTakesIt(Request request) {
        String path = request.path()
                .replaceFirst("^/api/v1", "")
                .replace("{study}", "inequality")
                .replace("{pool}", "wages")
                .replaceAll("\\{\\w+}|…", "x");
        String body = request.body();
        // A test calls no outside host, so a link or a webhook is given this service's own address, where it finds no
        // platform.
        boolean callsOut = body != null && body.matches("(?s).*\"https?://.*");
        body = callsOut ? body.replaceAll("https?://[^\"/]*", service.url()) : body;
        RemoteStudy study = prepare(path, body);
        if (body != null && body.contains("\"itemId")) {
            Iterator<String> issued = study.claim(20).iterator();
            body = Pattern.compile("\"i\\d+\"").matcher(body).replaceAll(id -> '"' + issued.next() + '"');
        }

        Api.Reply reply = send(request, path, body);
        if ((reply.status() == 404 && UNKNOWN.matcher(reply.text()).find()) || reply.status() == 405) {
            reply = send(request, study.path() + path, body);
        }

        assertThat(reply.status())
                .as(reply::text)
                .isNotEqualTo(405)
                .isLessThan(request.whole() && !callsOut ? 300 : 500);
        if (reply.status() >= 400) {
            assertThat(reply.text()).doesNotContainPattern(UNKNOWN);
        }
    }

    private static Api.Reply send(Request request, String path, String body) {
        String sent = body == null && request.method().startsWith("P") ? "{}" : body;
        return admin.send(request.method(), path, sent == null ? null : sent.getBytes(UTF_8));
    }

    /** A half-labelled study, and the simulated wages under each name that the request gives to a pool. */
    private static RemoteStudy prepare(String path, String body) {
        Stream.concat(
                        Stream.of("wages"),
                        Pattern.compile("\"pool\": *\"([^\"]+)\"")
                                .matcher(String.valueOf(body))
                                .results()
                                .map(name -> name.group(1)))
                .filter(pool -> admin.post("/pools", Map.of("id", pool)).status() == 201)
                .forEach(pool ->
                        admin.postCsv("/pools/" + pool + "/items", wages).ok());
        var study = new RemoteStudy(admin, "inequality");
        for (JsonNode leftOver : admin.get("/backtests").ok().get("items")) {
            admin.delete("/backtests/" + leftOver.get("id").asString());
        }
        for (JsonNode leftOver : admin.get("/studies").ok().get("items")) {
            admin.delete("/studies/" + leftOver.get("id").asString() + "?purge=true");
        }
        if (!path.equals("/studies")) {
            admin.post("/studies", """
                    {'id': 'inequality', 'pool': 'wages', 'budget': 300, 'seed': 7, 'predictionColumn': 'prediction',
                     'statistics': [{'type': 'gini_mean_difference'}]}""").ok();
            study.claim(1);
            byte[] sheet = study.post("/queries", "{'count': 40}", "Accept", "text/csv")
                    .bytes();
            study.post("/labels?valueColumn=simulated_wage", sheet, "Content-Type", "text/csv")
                    .ok();
        }
        return study;
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        var broken = new ArrayList<String>();
        for (Path page : Docs.pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                if (!Files.exists(target)
                        || (link.group(2) != null
                                && Files.readAllLines(target).stream()
                                        .filter(line -> line.startsWith("#"))
                                        .noneMatch(heading -> heading.replaceAll("^#+ |[^\\w -]", "")
                                                .replace(' ', '-')
                                                .equalsIgnoreCase(link.group(2))))) {
                    broken.add(page + ": " + link.group());
                }
            }
        }

        assertThat(broken).isEmpty();
    }
}
