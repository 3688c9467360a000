package dev.querent.integration;

import dev.querent.integration.FakeTool.Status;
import dev.querent.study.Task;
import dev.querent.support.Api;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Label Studio's API as its source describes it. Its imports are not idempotent, and it minds trailing slashes. */
final class FakeLabelStudio extends FakeTool {
    static final String PERSONAL_TOKEN = "eyJhbGciOiJIUzI1NiJ9.eyJ0b2tlbl90eXBlIjoicmVmcmVzaCJ9.bWFkZS11cA";
    static final String LEGACY_TOKEN = "0123456789abcdef0123456789abcdef01234567";

    private static final int CALLS_PER_ACCESS_TOKEN = 3;

    volatile String config = "<View><Text name=\"t\" value=\"$group\"/><Number name=\"verdict\" toName=\"t\"/></View>";
    volatile boolean legacyTokens;
    volatile boolean asynchronous;
    volatile boolean hidesAnswers;
    volatile int maxPageSize = 7;
    volatile int overlapPercentage = 100;

    private final Map<String, AtomicInteger> accessTokens = new ConcurrentHashMap<>();
    private JsonNode runningImport;
    private String importStatus = "created";

    @Override
    Map<String, Object> link() {
        return Map.of("platform", "label_studio", "url", url() + "/", "project", 12, "apiKey", PERSONAL_TOKEN);
    }

    @Override
    boolean isPush(Request request) {
        return request.route().equals("POST /api/projects/12/import");
    }

    @Override
    synchronized Response serve(Request request) {
        if (request.route().equals("POST /api/token/refresh/")) {
            String access = "access." + accessTokens.size();
            accessTokens.put("Bearer " + access, new AtomicInteger(CALLS_PER_ACCESS_TOKEN));
            return request.json().get("refresh").asString().equals(PERSONAL_TOKEN)
                    ? Response.of(200, Map.of("access", access))
                    : Response.of(401, Map.of("detail", "Token is invalid"));
        }
        String authorization = request.headers().getFirst("Authorization");
        if (!(legacyTokens && authorization.equals("Token " + LEGACY_TOKEN))
                && accessTokens.getOrDefault(authorization, new AtomicInteger()).getAndDecrement() <= 0) {
            return Response.of(401, Map.of("detail", "Not valid: " + authorization));
        }
        return switch (request.route()) {
            case "GET /api/projects/12/" ->
                Response.of(
                        200,
                        Map.of(
                                "id",
                                12,
                                "label_config",
                                config,
                                "maximum_annotations",
                                3,
                                "overlap_cohort_percentage",
                                overlapPercentage));
            case "POST /api/projects/12/import" -> startImport(request.json());
            case "GET /api/projects/12/imports/57" ->
                Response.of(200, Map.of("status", importStatus, "error", "out of quota"));
            case "GET /api/tasks/" -> list(request);
            case "GET /api/webhooks/" -> Response.of(200, webhooks);
            case "POST /api/webhooks/" -> register(201, request);
            case "PATCH /api/webhooks/3/" -> register(200, request);
            case "DELETE /api/webhooks/3/" -> {
                webhooks.clear();
                yield Response.of(204, "");
            }
            default -> Response.of(404, "<h1>Not Found</h1>");
        };
    }

    @Override
    synchronized void serveLate(Request push) {
        startImport(push.json());
    }

    private Response register(int status, Request request) {
        if (status == 200) {
            webhooks.clear();
        }
        ObjectNode webhook = ((ObjectNode) request.json()).put("id", 3);
        webhooks.add(webhook);
        return Response.of(status, webhook);
    }

    private Response startImport(JsonNode body) {
        if (body.isEmpty() || !body.valueStream().allMatch(task -> fitsTheConfig(task.get("data")))) {
            return Response.of(400, Map.of("detail", "A key is expected in task data"));
        }
        runningImport = body;
        importStatus = "in_progress";
        if (asynchronous) {
            return Response.of(201, Map.of("import", 57));
        }
        endImport("completed");
        return Response.of(201, Map.of("task_count", body.size()));
    }

    /** A named tag needs the first of its variables, with the type that it can show. */
    private boolean fitsTheConfig(JsonNode data) {
        return Pattern.compile("<(\\w+) name=[^>]*? (value|valueList)=.[^$>]*\\$([\\w.]+)")
                .matcher(config)
                .results()
                .allMatch(tag -> {
                    JsonNode value = data.at("/" + tag.group(3).replace('.', '/'));
                    return tag.group(2).equals("valueList")
                            ? value.isArray()
                            : switch (tag.group(1)) {
                                case "Table" -> value.isObject();
                                case "Paragraphs" -> value.isArray() || value.isString();
                                default -> value.isString();
                            };
                });
    }

    synchronized boolean isImporting() {
        return importStatus.equals("in_progress");
    }

    synchronized void endImport(String status) {
        importStatus = status;
        if (status.equals("completed")) {
            runningImport.forEach(
                    task -> addTask(task.at("/data/querent_item_id").asString(), task.get("data")));
        }
    }

    private Response list(Request request) {
        int page = Integer.parseInt(request.parameter("page", "1"));
        int size = Math.min(maxPageSize, Integer.parseInt(request.parameter("page_size", "100")));
        List<Task> shown = slice(tasks, (page - 1) * size, size);
        if (!request.parameter("project", "").equals("12") || (page > 1 && shown.isEmpty())) {
            return Response.of(404, Map.of("detail", "Invalid page."));
        }
        boolean withAnswers = request.parameter("fields", "").equals("all") && !hidesAnswers;
        return Response.of(
                200,
                Map.of(
                        "total",
                        tasks.size(),
                        "tasks",
                        shown.stream().map(task -> json(task, withAnswers)).toList()));
    }

    private static Map<String, Object> json(Task task, boolean withAnswers) {
        List<Answer> saved = task.answers().stream()
                .filter(answer -> answer.status() != Status.DRAFT)
                .toList();
        long skips = saved.stream()
                .filter(answer -> answer.status() == Status.SKIPPED)
                .count();
        return Map.of(
                "id", task.id(),
                "data", task.data(),
                "total_annotations", saved.size() - skips,
                "cancelled_annotations", skips,
                "annotations",
                        saved.stream()
                                .filter(answer -> withAnswers)
                                .map(answer -> json(task, answer))
                                .toList());
    }

    /** User 0 stands for the action that copies predictions into annotations. */
    private static ObjectNode json(Task task, Answer answer) {
        ObjectNode annotation = Api.JSON
                .createObjectNode()
                .put("id", answer.id())
                .put("task", task.id())
                .put("completed_by", answer.user())
                .put("was_cancelled", answer.status() == Status.SKIPPED)
                .put("last_action", answer.status() == Status.REJECTED ? "rejected" : null)
                .put("lead_time", answer.user() == 0 ? null : (Double) 8.4)
                .put("parent_prediction", answer.user() == 0 ? (Integer) 77 : null)
                .put("updated_at", answer.updatedAt().toString());
        return annotation.putPOJO(
                "result",
                ByQuestion.of(answer.value()).entrySet().stream()
                        .map(given -> Map.of("from_name", given.getKey(), "value", result(given.getValue())))
                        .toList());
    }

    private static Object result(Object value) {
        return value instanceof Map
                ? value
                : value instanceof Number ? Map.of("number", value) : Map.of("choices", List.of("" + value));
    }

    @Override
    String event(String change, Task task, Answer answer) {
        var project = Map.of("id", 12);
        var shown = Map.of("id", task.id(), "data", task.data());
        Map<String, Object> body = Map.of(
                "action",
                "ANNOTATION_" + change.toUpperCase(Locale.ROOT),
                "project",
                project,
                "annotation",
                json(task, answer),
                "task",
                shown);
        if (answer.status() == Status.DRAFT) {
            body = Map.of("action", "PROJECT_UPDATED", "project", project); // Drafts have no event.
        } else if (change.equals("deleted")) {
            body = Map.of(
                    "action",
                    "ANNOTATIONS_DELETED",
                    "project",
                    project,
                    "annotations",
                    List.of(Map.of("id", answer.id())));
        } else if (answer.user() == 0) {
            body = Map.of(
                    "action",
                    "ANNOTATIONS_CREATED",
                    "project",
                    project,
                    "annotation",
                    List.of(json(task, answer)),
                    "task",
                    List.of(shown));
        }
        return Api.JSON.writeValueAsString(body);
    }

    @Override
    String[] headers(JsonNode webhook, String event) {
        return new String[] {
            "Content-Type",
            "application/json",
            "Authorization",
            webhook.at("/headers/Authorization").asString()
        };
    }

    @Override
    Object export() {
        return tasks.stream().map(task -> json(task, true)).toList();
    }
}
