package dev.querent.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A monitor of a share, as a client drives it over HTTP. Paths are below the monitor's own. */
public record RemoteMonitor(Api api, String id) {
    /** A file with the columns topic and judge, and its simulated labels. Every file has the same ids. */
    public record Items(String csv, Map<String, Integer> truth) {}

    public static Items items(int size, double share, long seed) {
        var random = new Random(seed);
        var truth = new LinkedHashMap<String, Integer>();
        var csv = new StringBuilder("id,topic,judge\n");
        for (int i = 0; i < size; i++) {
            int label = random.nextDouble() < share ? 1 : 0;
            truth.put("i" + i, label);
            csv.append("i%d,%s,0.%02d\n".formatted(i, i % 2 == 0 ? "bags" : "seats", 35 * label + random.nextInt(60)));
        }
        return new Items(csv.toString(), truth);
    }

    /** The fields are the rest of the body. */
    public static RemoteMonitor create(Api api, int budget, String fields) {
        String id = Api.freshId();
        var body = (ObjectNode)
                Api.JSON.readTree(
                        "{'study': {'seed': 1, 'label': {'type': 'binary'}, 'predictionColumn': 'judge', 'statistics': [{'type': 'mean'}]}}");
        api.post("/monitors", body.put("id", id).put("budget", budget).setAll((ObjectNode)
                        Api.JSON.readTree("{" + fields + "}")))
                .ok();
        return new RemoteMonitor(api, id);
    }

    public RemoteMonitor via(Api other) {
        return new RemoteMonitor(other, id);
    }

    /** The same monitor, through a new token with this role, and the role for its name. */
    public RemoteMonitor as(String role) {
        return via(api.as(api.post("/tokens", Map.of("role", role, "monitor", id, "name", role))
                .ok()
                .get("token")
                .asString()));
    }

    public String path() {
        return "/monitors/" + id;
    }

    public Api.Reply put(String name, String csv) {
        return api.send("PUT", path() + "/batches/" + name, csv.getBytes(UTF_8), "Content-Type", "text/csv");
    }

    public RemoteStudy add(String name, Items items) {
        return new RemoteStudy(api, put(name, items.csv()).ok().get("study").asString());
    }

    public RemoteStudy addAndLabel(String name, Items items) {
        RemoteStudy study = add(name, items);
        study.labelAll(items.truth(), 500);
        return study;
    }

    /** Waits for as long as the answer is 202. */
    public Api.Reply get(String route) {
        return RemoteStudy.until(() -> api.get(path() + route), reply -> reply.status() != 202);
    }

    public JsonNode trend(String query) {
        return get("/trend?" + query).ok().get("batches");
    }

    /** The batch that raised the first alarm, or "quiet". */
    public String alarm() {
        JsonNode first = get("/alarms").ok().at("/items/0");
        return first.get(first.get("state").asString().equals("raised") ? "batch" : "state")
                .asString();
    }
}
