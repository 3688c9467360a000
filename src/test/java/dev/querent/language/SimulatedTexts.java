package dev.querent.language;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Short made-up remarks on a service. The label says whether one is a complaint, and a tenth of the labels are flipped. */
public record SimulatedTexts(List<String> texts, Map<String, Integer> truth) {
    private static final List<String> THINGS =
            List.of("flight", "meal", "room", "delivery", "phone call", "repair", "lesson", "concert");
    private static final List<List<String>> WORDS = List.of(
            List.of("wonderful", "lovely", "great", "pleasant", "superb", "smooth", "delightful", "excellent"),
            List.of("awful", "dreadful", "terrible", "miserable", "horrible", "useless", "appalling", "rotten"));

    public static SimulatedTexts of(int size, long seed) {
        var random = new Random(seed);
        var made = new SimulatedTexts(new ArrayList<>(), new LinkedHashMap<>());
        for (int i = 0; i < size; i++) {
            int complains = random.nextInt(3) == 0 ? 1 : 0;
            made.texts.add("My %s on day %d was %s and the %s was %s too"
                    .formatted(
                            THINGS.get(random.nextInt(8)),
                            random.nextInt(300),
                            WORDS.get(complains).get(random.nextInt(8)),
                            THINGS.get(random.nextInt(8)),
                            WORDS.get(complains).get(random.nextInt(8))));
            made.truth.put("i" + i, random.nextInt(10) == 0 ? 1 - complains : complains);
        }
        return made;
    }

    /** With the columns {@code text}, {@code noise}, which is another item's text, {@code city} and {@code label}. */
    public String csv() {
        return IntStream.range(0, texts.size())
                .mapToObj(i -> "i%d,%s,%s,%s,%d\n"
                        .formatted(
                                i,
                                texts.get(i),
                                texts.get((i + 1) % texts.size()),
                                i % 2 == 0 ? "New York" : "San José",
                                truth.get("i" + i)))
                .collect(Collectors.joining("", "id,text,noise,city,label\n", ""));
    }
}
