package dev.querent.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import tools.jackson.databind.JsonNode;

/** A study's audit archive, read as an outsider would. */
public record Archive(Map<String, String> files) {
    public static Archive of(byte[] zip) throws IOException {
        var files = new HashMap<String, String>();
        try (var in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                files.put(entry.getName(), new String(in.readAllBytes(), UTF_8));
            }
        }
        return new Archive(files);
    }

    public JsonNode json(String name) {
        return Api.JSON.readTree(files.get(name));
    }

    public List<CSVRecord> rows(String name) throws IOException {
        return CSVFormat.DEFAULT
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(files.get(name)))
                .getRecords();
    }

    /**
     * The calibrated Gini mean difference of a finished study with no skips: the labels from the first answers, the
     * probabilities from the thresholds and scores, and the statistic pair by pair.
     */
    public double recomputeGini() throws IOException {
        var firstAnswers = new HashMap<String, Double>();
        rows("answers.csv")
                .forEach(answer -> firstAnswers.putIfAbsent(answer.get("itemId"), Double.valueOf(answer.get("value"))));
        List<CSVRecord> draws = rows("draws.csv");
        JsonNode rounds = json("policy.json").get("rounds");
        double[] y = draws.stream()
                .mapToDouble(draw -> firstAnswers.get(draw.get("itemId")))
                .toArray();
        double[] w = draws.stream()
                .mapToDouble(draw -> 1 / probability(draw, rounds))
                .toArray();
        double total = DoubleStream.of(w).sum();
        double[] projections = new double[y.length];
        double sum = 0;
        double pairs = 0;
        for (int i = 0; i < y.length; i++) {
            for (int j = 0; j < y.length; j++) {
                projections[i] += w[j] * Math.abs(y[i] - y[j]) / (total - w[i]);
            }
            sum += w[i] * (total - w[i]) * projections[i];
            pairs += w[i] * (total - w[i]);
        }
        double classical = sum / pairs;
        return classical
                + calibration(
                        "",
                        draws,
                        w,
                        DoubleStream.of(projections)
                                .map(projection -> 2 * (projection - classical))
                                .toArray());
    }

    private static double probability(CSVRecord draw, JsonNode rounds) {
        return rounds.valueStream()
                .mapToDouble(round -> Math.min(
                        1,
                        round.get("threshold").asDouble() * Double.parseDouble(draw.get("score" + round.get("round")))))
                .max()
                .orElseThrow();
    }

    /** One of several values, from its stated influence, in a finished study with no skips. */
    public double recompute(String name) throws IOException {
        List<CSVRecord> draws = rows("draws.csv");
        String suffix = "[" + name + "]";
        Function<String, double[]> column = header -> draws.stream()
                .mapToDouble(draw -> Double.parseDouble(draw.get(header)))
                .toArray();
        double[] w =
                DoubleStream.of(column.apply("probability")).map(p -> 1 / p).toArray();
        return json("constants.json").get("classical" + suffix).asDouble()
                + calibration(suffix, draws, w, column.apply("influence" + suffix));
    }

    private double calibration(String suffix, List<CSVRecord> draws, double[] w, double[] influence) {
        JsonNode constants = json("constants.json");
        int size = (int) constants.propertyNames().stream()
                .filter(name -> name.startsWith("gap") && name.endsWith(suffix))
                .count();
        double meanWeight = DoubleStream.of(w).average().orElseThrow();
        DMatrixRMaj left = CommonOps_DDRM.identity(size);
        var right = new DMatrixRMaj(IntStream.range(0, size)
                .mapToDouble(j -> constants.get("prior" + j + suffix).asDouble())
                .toArray());
        for (int i = 0; i < w.length; i++) {
            CSVRecord draw = draws.get(i);
            double[] x = IntStream.range(0, size)
                    .mapToDouble(j -> Double.parseDouble(draw.get("x" + j + suffix)))
                    .toArray();
            for (int j = 0; j < size; j++) {
                right.add(j, 0, w[i] / meanWeight * x[j] * influence[i]);
                for (int k = 0; k < size; k++) {
                    left.add(j, k, w[i] / meanWeight * x[j] * x[k]);
                }
            }
        }
        var slopes = new DMatrixRMaj(size, 1);
        assertThat(CommonOps_DDRM.solve(left, right, slopes)).isTrue();
        return IntStream.range(0, size)
                .mapToDouble(j -> constants.get("gap" + j + suffix).asDouble() * slopes.get(j))
                .sum();
    }
}
