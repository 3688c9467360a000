package dev.querent.integration.labelstudio;

import dev.querent.integration.tool.CellShape;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.RemoteTask;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.text.Numerals.Form;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import tools.jackson.databind.JsonNode;

/** A project's API. The server does not forgive a trailing slash that is missing or added. */
final class LabelStudioProject implements RemoteProject {
    private static final int PAGE_SIZE = 100;
    private static final List<String> ACTIONS =
            List.of("ANNOTATION_CREATED", "ANNOTATIONS_CREATED", "ANNOTATION_UPDATED", "ANNOTATIONS_DELETED");

    private final Session session;
    private final String project;

    LabelStudioProject(Session session, String project) {
        this.session = session;
        this.project = project;
    }

    @Override
    public Form form() {
        JsonNode settings = settings();
        LabelConfig config = config(settings);
        return new Form(
                config.required(),
                config.questions(),
                config.otherQuestions(),
                settings.path("maximum_annotations").asInt(0),
                settings.path("overlap_cohort_percentage").asInt(100));
    }

    private JsonNode settings() {
        return session.call("read the project", "GET", "/api/projects/" + project + "/", null);
    }

    private static LabelConfig config(JsonNode settings) {
        return LabelConfig.parse(Json.text(settings.path("label_config")));
    }

    @Override
    public Listing list(int page) {
        OutgoingCalls.Reply reply = session.send(
                "GET",
                "/api/tasks/?project=" + project + "&fields=all&resolve_uri=false&page_size=" + PAGE_SIZE + "&page="
                        + (page + 1),
                null);
        if (page > 0 && reply.status() == HttpStatus.NOT_FOUND.value()) {
            return new Listing(0, List.of());
        }
        JsonNode body = session.api().read("list the tasks", reply);
        return new Listing(
                body.path("total").asInt(-1),
                Json.each(body.path("tasks")).stream()
                        .map(LabelStudioProject::task)
                        .toList());
    }

    private static RemoteTask task(JsonNode task) {
        List<RemoteAnswer> answers = Annotations.of(task);
        long submitted = answers.stream()
                .filter(answer -> answer.kind() != RemoteAnswer.Kind.SKIPPED)
                .count();
        boolean all = task.path("annotations").isArray()
                && submitted >= task.path("total_annotations").asInt(0)
                && answers.size() - submitted
                        >= task.path("cancelled_annotations").asInt(0);
        return new RemoteTask(Json.name(task.path("id")), Annotations.itemId(task), answers, all);
    }

    @Override
    public boolean ignoresRepeats() {
        return false;
    }

    @Override
    public Optional<String> push(List<NewTask> newTasks) {
        Map<String, CellShape> variables = configBeforePush().variables();
        var tasks = new ArrayList<Map<String, Object>>();
        for (NewTask task : newTasks) {
            var data = new LinkedHashMap<String, Object>(task.data());
            variables.forEach((variable, shape) ->
                    task.text(variable).ifPresent(text -> putNested(data, variable, shape.of(variable, text))));
            data.put(RemoteAnswer.ITEM_ID, task.itemId());
            tasks.add(Map.of("data", data));
        }
        JsonNode result = session.call("add tasks", "POST", "/api/projects/" + project + "/import", tasks);
        return result.path("import").isIntegralNumber()
                ? Optional.of(result.path("import").asString())
                : Optional.empty();
    }

    /** Label Studio reads {@code $doc.question} as the field {@code question} of the object {@code doc}. */
    private static void putNested(Map<String, Object> data, String variable, Object value) {
        int dot = variable.indexOf('.');
        if (dot < 0) {
            data.put(variable, value);
            return;
        }
        var inner = new LinkedHashMap<String, Object>();
        if (data.get(variable.substring(0, dot)) instanceof Map<?, ?> earlier) {
            earlier.forEach((key, cell) -> inner.put(String.valueOf(key), cell));
        }
        putNested(inner, variable.substring(dot + 1), value);
        data.put(variable.substring(0, dot), inner);
    }

    private LabelConfig configBeforePush() {
        try {
            return config(settings());
        } catch (CallFailure failure) {
            throw CallFailure.refused(failure.detail()); // No task has been sent.
        }
    }

    @Override
    public Import progress(String receipt) {
        String path = "/api/projects/" + project + "/imports/" + receipt;
        OutgoingCalls.Reply reply = session.send("GET", path + "/", null);
        if (reply.status() == HttpStatus.NOT_FOUND.value()) {
            reply = session.send("GET", path, null); // The sources differ on this slash.
        }
        if (reply.status() == HttpStatus.NOT_FOUND.value()) {
            return new Import(true, null);
        }
        JsonNode progress = session.api().read("follow an import", reply);
        String status = Json.text(progress.path("status"));
        return status.equals("failed")
                ? new Import(
                        true,
                        "Label Studio could not import the tasks. It said: "
                                + session.api().quote(progress.path("error")))
                : new Import(status.equals("completed"), null);
    }

    @Override
    public Callback ensureWebhook(Callback wanted) {
        String authorization = "Bearer " + session.api().conceal(wanted.secret());
        // Always the whole definition: a change that leaves out the actions clears them.
        Map<String, Object> definition = Map.of(
                "project",
                Long.parseLong(project),
                "url",
                wanted.url(),
                "send_payload",
                true,
                "send_for_all_actions",
                false,
                "is_active",
                true,
                "headers",
                Map.of(HttpHeaders.AUTHORIZATION, authorization),
                "actions",
                ACTIONS);
        JsonNode existing = webhooks(wanted.url()).findFirst().orElse(null);
        if (existing == null) {
            session.call("register the webhook", "POST", "/api/webhooks/", definition);
        } else if (!existing.path("is_active").asBoolean(false)
                || !Json.text(existing.path("headers").path(HttpHeaders.AUTHORIZATION))
                        .equals(authorization)) {
            session.call("mend the webhook", "PATCH", pathOf(existing), definition);
        }
        return wanted;
    }

    @Override
    public void removeWebhook(@Nullable String id, String url) {
        webhooks(url).forEach(webhook -> session.call("remove the webhook", "DELETE", pathOf(webhook), null));
    }

    private Stream<JsonNode> webhooks(String callbackUrl) {
        return Json.each(session.call("list the webhooks", "GET", "/api/webhooks/?project=" + project, null)).stream()
                .filter(webhook -> Json.text(webhook.path("url")).equals(callbackUrl));
    }

    private static String pathOf(JsonNode webhook) {
        return "/api/webhooks/" + webhook.path("id").asLong(0) + "/";
    }
}
