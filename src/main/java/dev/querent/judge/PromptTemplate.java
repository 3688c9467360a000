package dev.querent.judge;

import dev.querent.definition.ColumnFinder;
import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolView;
import dev.querent.problem.Problem;
import dev.querent.text.Numerals;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** A prompt with places for an item's cells. It is parsed once, before any cell is in it, so a cell is only ever text. */
public final class PromptTemplate {
    private static final Pattern PLACE = Pattern.compile("\\{\\{\\s*([^{}\\n\"]+?)\\s*}}");

    /** The text before each place, and that after the last. */
    private final List<String> between;

    private final List<String> columns;
    private final String idColumn;

    private PromptTemplate(List<String> between, List<String> columns, String idColumn) {
        this.between = between;
        this.columns = columns;
        this.idColumn = idColumn;
    }

    public static PromptTemplate of(String prompt, PoolView pool) {
        List<String> columns = PLACE.matcher(prompt)
                .results()
                .map(place -> place.group(1))
                .map(name -> name.equals(pool.idColumn())
                        ? name
                        : new ColumnFinder(pool).profile("prompt", name).name())
                .toList();
        if (columns.isEmpty()) {
            throw Problem.invalid(
                    "prompt", "shows nothing of the item; write {{name}} where a column's cell should go");
        }
        return new PromptTemplate(List.of(PLACE.split(prompt, -1)), columns, pool.idColumn());
    }

    /** Those that the model is shown. */
    public List<String> columns() {
        return columns.stream().distinct().toList();
    }

    String about(Item item) {
        var text = new StringBuilder(between.get(0));
        for (int k = 0; k < columns.size(); k++) {
            Object cell =
                    columns.get(k).equals(idColumn) ? item.id() : item.data().get(columns.get(k));
            text.append(cell instanceof Double number ? Numerals.plain(number) : Objects.toString(cell, ""))
                    .append(between.get(k + 1));
        }
        return text.toString();
    }
}
