package dev.querent.stats.estimator;

import dev.querent.stats.Summary;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Inclusion;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a {@link Summary} holds. */
record Digest(Domain whole, Map<String, Domain> groups, int[] knownRows, double[] knownLabels) {
    static Digest of(Summary summary) {
        Vectors in = summary.numbers();
        Map<String, Domain> groups = new LinkedHashMap<>();
        for (String name : summary.words()) {
            groups.put(name, Domain.read(in, "group." + groups.size() + "."));
        }
        return new Digest(Domain.read(in, ""), groups, integers(in.get("known.rows")), in.get("known.labels"));
    }

    Summary toSummary() {
        Map<String, double[]> out = new LinkedHashMap<>();
        whole.write(out, "");
        int index = 0;
        for (Domain group : groups.values()) {
            group.write(out, "group." + index++ + ".");
        }
        out.put("known.rows", Arrays.stream(knownRows).asDoubleStream().toArray());
        out.put("known.labels", knownLabels);
        return new Summary(new Vectors(out), List.copyOf(groups.keySet()));
    }

    Entries entries(Draws draws, Answers answers) {
        int size = draws.size() + knownLabels.length;
        if (size != whole.entries().length || answers.labels().length != draws.size()) {
            throw new IllegalArgumentException("The summary, the draws and the answers are not of the same round");
        }
        double[] labels = Arrays.copyOf(answers.labels(), size);
        System.arraycopy(knownLabels, 0, labels, draws.size(), knownLabels.length);
        double[] probabilities = Arrays.copyOf(Inclusion.probabilities(draws, answers), size);
        boolean census = size == whole.size() && Arrays.stream(labels).noneMatch(Double::isNaN);
        Arrays.fill(probabilities, census ? 0 : draws.size(), size, 1);
        return new Entries(labels, probabilities, draws.size());
    }

    static int[] integers(double[] values) {
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }
}
