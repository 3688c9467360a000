package dev.querent.stats.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The different values of some columns of words. Cells that {@link LabelScale} would take for one label, such as "New"
 * and "new", are one value, which goes by its commonest spelling.
 *
 * @param names numbers in ascending order, then words in alphabetical order
 */
public record Levels(List<String> names) {
    public static final int NONE = -1;

    public static Levels of(Words... columns) {
        Map<String, Integer> counts = new LinkedHashMap<>();
        for (Words words : columns) {
            int[] uses = words.uses();
            IntStream.range(0, uses.length)
                    .forEach(code -> counts.merge(words.dictionary().get(code), uses[code], Integer::sum));
        }
        Map<String, String> spellings = new HashMap<>();
        counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .forEachOrdered(cell -> spellings.putIfAbsent(LabelScale.canonical(cell.getKey()), cell.getKey()));
        return new Levels(spellings.values().stream()
                .map(name -> Map.entry(LabelScale.NUMBER.code(name), name))
                .sorted(Map.Entry.<Double, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue)
                .toList());
    }

    /** Each row's index among the names, or {@link #NONE}. */
    public IntStream codes(Words words) {
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.put(LabelScale.canonical(name), places.size()));
        int[] byWord = words.dictionary().stream()
                .mapToInt(word -> places.getOrDefault(LabelScale.canonical(word), NONE))
                .toArray();
        return Arrays.stream(words.codes()).map(code -> code < 0 ? NONE : byWord[code]);
    }
}
