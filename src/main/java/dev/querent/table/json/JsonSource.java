package dev.querent.table.json;

import dev.querent.table.RawRow;
import dev.querent.table.Selection;
import dev.querent.table.Source;
import dev.querent.table.TableException;
import dev.querent.table.TableException.Kind;
import dev.querent.table.TableLimits;
import dev.querent.table.TextFile;
import dev.querent.table.UploadWarning;
import dev.querent.table.nested.Flattener;
import dev.querent.table.nested.Records;
import dev.querent.table.nested.RowBudget;
import dev.querent.text.Spaces;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** JSON objects, in an array or one after another. The columns are all the keys, in order of first use. */
final class JsonSource implements Source {
    private final TextFile text;
    private final boolean array;
    private final Layout layout;
    private final List<UploadWarning> warnings;
    private final Selection selection;
    private final TableLimits limits;
    private final JsonText json;
    private final Flattener flattener;

    /** The layout and the warnings are of the file as it was sent, of which {@code text} may be a rewriting. */
    JsonSource(
            TextFile text,
            boolean array,
            Layout layout,
            List<UploadWarning> warnings,
            Selection selection,
            TableLimits limits) {
        this.text = text;
        this.array = array;
        this.layout = layout;
        this.warnings = warnings;
        this.selection = selection;
        this.limits = limits;
        this.json = new JsonText(limits);
        this.flattener = new Flattener(this::read, selection, limits);
    }

    @Override
    public void walk(Consumer<RawRow> visitor) throws IOException {
        flattener.walk(visitor);
    }

    private void read(Records.Visitor visitor) throws IOException {
        var budget = new RowBudget(limits);
        try (JsonParser parser = json.open(text)) {
            for (int count = 1; next(parser, count, budget, visitor); count++) {
                visitor.end();
            }
        }
    }

    private boolean next(JsonParser parser, int count, RowBudget budget, Records.Visitor visitor) throws IOException {
        try {
            if (array && count == 1) {
                parser.nextToken();
            }
            JsonToken token = parser.nextToken();
            if (token == null || (token == JsonToken.END_ARRAY && parser.nextToken() == null)) {
                return false;
            }
            int number = array ? count : parser.currentTokenLocation().getLineNr();
            if (token != JsonToken.START_OBJECT) {
                parser.skipChildren();
                throw TableException.at(
                        Kind.INVALID, number, "this is not an object. Send one array of objects, or an object a line.");
            }
            budget.begin(number);
            visitor.begin(number);
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                String key = Spaces.strip(name);
                parser.nextToken();
                if (selection.reads(key)) {
                    visitor.field(key, JsonText.value(parser, budget));
                } else {
                    parser.skipChildren();
                    visitor.unread();
                }
            }
            return true;
        } catch (JacksonException e) {
            throw json.refusal(
                    e, parser, array ? count : parser.currentLocation().getLineNr());
        }
    }

    @Override
    public List<String> names() {
        return flattener.names();
    }

    @Override
    public Layout layout() {
        return layout;
    }

    @Override
    public List<UploadWarning> warnings() {
        return Stream.concat(warnings.stream(), flattener.warnings().stream()).toList();
    }
}
