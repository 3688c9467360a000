package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.integration.tool.ToolName;
import dev.querent.support.Api;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What the fake platforms share: tasks, answers, and webhooks that are delivered only when a test says so. */
abstract class FakeTool extends FakeServer {
    static final String QUESTION = "verdict";

    final List<Task> tasks = new CopyOnWriteArrayList<>();
    final List<ObjectNode> webhooks = new CopyOnWriteArrayList<>();
    /** Applied to each request before the platform sees it; null lets it through. */
    volatile Function<Request, Response> interference = request -> null;

    private final AtomicInteger clock = new AtomicInteger();

    record Task(int id, String itemId, JsonNode data, List<Answer> answers) {}

    record Answer(int id, int user, Status status, Object value, Instant updatedAt) {}

    /** An answer's value, where there are several questions. */
    record ByQuestion(Map<String, Object> values) {
        static Map<String, Object> of(Object value) {
            return value instanceof ByQuestion several
                    ? several.values
                    : value == null ? Map.of() : Map.of(QUESTION, value);
        }
    }

    enum Status {
        SUBMITTED,
        SKIPPED,
        DRAFT,
        /** By a reviewer in Label Studio. Argilla has no such status. */
        REJECTED
    }

    FakeTool() {
        answerWith(request -> Optional.ofNullable(interference.apply(request)).orElseGet(() -> serve(request)));
    }

    static FakeTool of(ToolName name) {
        return name == ToolName.ARGILLA ? new FakeArgilla() : new FakeLabelStudio();
    }

    abstract Response serve(Request request);

    /** Takes a push that was let in a while ago, whatever has become of its token. */
    abstract void serveLate(Request push);

    abstract boolean isPush(Request request);

    /** The body of a link to this platform. */
    abstract Map<String, Object> link();

    /** @param change {@code created}, {@code updated} or {@code deleted} */
    abstract String event(String change, Task task, Answer answer);

    abstract String[] headers(JsonNode webhook, String event);

    /** What the platform's own export would hold. */
    abstract Object export();

    int nextId() {
        return clock.incrementAndGet();
    }

    Instant now() {
        return Instant.parse("2026-03-02T09:15:04.120331Z").plusSeconds(nextId());
    }

    List<String> items() {
        return tasks.stream().map(Task::itemId).toList();
    }

    Task task(String itemId) {
        return tasks.stream()
                .filter(task -> task.itemId().equals(itemId))
                .findFirst()
                .orElseThrow();
    }

    void addTask(String itemId, JsonNode data) {
        tasks.add(new Task(nextId(), itemId, data, new CopyOnWriteArrayList<>()));
    }

    String submit(String itemId, int user, Object value) {
        return answer(itemId, user, Status.SUBMITTED, value);
    }

    /** Gives or changes a user's answer, and returns the event that tells of it. */
    synchronized String answer(String itemId, int user, Status status, Object value) {
        Task task = task(itemId);
        Optional<Answer> earlier =
                task.answers().stream().filter(answer -> answer.user() == user).findFirst();
        earlier.ifPresent(task.answers()::remove);
        var answer = new Answer(earlier.map(Answer::id).orElseGet(this::nextId), user, status, value, now());
        task.answers().add(answer);
        return event(earlier.isPresent() ? "updated" : "created", task, answer);
    }

    synchronized String deleteAnswer(String itemId) {
        return event("deleted", task(itemId), task(itemId).answers().remove(0));
    }

    Api.Reply deliver(String event) {
        JsonNode webhook = webhooks.get(0);
        URI url = URI.create(webhook.get("url").asString());
        return new Api("http://" + url.getAuthority(), null)
                .post("/" + url.getPath(), event.getBytes(UTF_8), headers(webhook, event));
    }

    static <T> List<T> slice(List<T> all, int offset, int limit) {
        return all.stream().skip(offset).limit(limit).toList();
    }
}
