package dev.querent.support;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import tools.jackson.databind.node.ObjectNode;

/** A pool of skewed numbers with their simulated true labels, which are not uploaded. Its columns are x, group and prediction. */
public record SimulatedPool(String id, Map<String, Double> truth) {
    public static SimulatedPool upload(Api api, int size, long seed) {
        var random = new Random(seed);
        var truth = new LinkedHashMap<String, Double>();
        var csv = new StringBuilder("id,x,group,prediction\n");
        for (int i = 0; i < size; i++) {
            double x = Math.round(random.nextGaussian() * 100) / 100.0;
            truth.put("i" + i, Math.round(1000 * Math.exp(0.5 * x + 0.2 * random.nextGaussian())) / 10.0);
            csv.append("i%d,%s,%s,%d\n"
                    .formatted(
                            i,
                            x,
                            x + random.nextGaussian() > 0 ? "north" : "south",
                            Math.round(100 * Math.exp(0.45 * x))));
        }
        return new SimulatedPool(upload(api, csv.toString()), truth);
    }

    /** Creates a pool with this content, and gives its id. */
    public static String upload(Api api, String csv) {
        String id = Api.freshId();
        api.post("/pools", Map.of("id", id)).ok();
        api.postCsv("/pools/" + id + "/items", csv).ok();
        return id;
    }

    /** A study of the Gini mean difference, with the prediction and seed 7, unless the fields say otherwise. */
    public RemoteStudy study(Api api, int budget, String fields) {
        ObjectNode body = (ObjectNode) Api.JSON.readTree(
                "{'statistics': [{'type': 'gini_mean_difference'}], 'predictionColumn': 'prediction', 'seed': 7}");
        return RemoteStudy.create(api, id, budget, body.setAll((ObjectNode) Api.JSON.readTree("{" + fields + "}")));
    }
}
