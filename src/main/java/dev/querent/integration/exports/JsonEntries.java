package dev.querent.integration.exports;

import dev.querent.integration.tool.Json;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import dev.querent.text.Remedy;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The objects of a JSON array, of JSON Lines or of {@code {"items": [...]}}, with one in memory at a time. */
final class JsonEntries extends FilterReader {
    private final JsonMapper mapper;
    private final long maxEntryLength;
    private long entryLength;
    private long tokensBefore;
    private LongSupplier tokens = () -> 0;
    private int row;

    JsonEntries(Reader text, Limits limits) {
        super(text);
        maxEntryLength = limits.jsonSize().toBytes();
        mapper = JsonMapper.builder(JsonFactory.builder()
                        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN.
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(limits.jsonDepth())
                                .maxTokenCount(Long.MAX_VALUE) // Makes the parser count.
                                .build())
                        .build())
                .disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .build();
    }

    /** Hands over each object with its position, from 1. */
    void forEach(ObjIntConsumer<JsonNode> visitor) {
        try (JsonParser parser = mapper.createParser(this)) {
            tokens = parser::currentTokenCount;
            if (parser.nextToken() == null) {
                throw new Problem(ProblemType.UNREADABLE, "The file is empty.")
                        .mendedBy("file_empty", Remedy.of("file", "With curl, send it as --data-binary @export.json"));
            }
            for (JsonToken token = parser.currentToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    visit(mapper.readTree(parser), visitor);
                }
            }
        } catch (StreamConstraintsException e) {
            throw new Problem(
                    ProblemType.TOO_LARGE, "Entry " + (row + 1) + " nests too deep or holds too long a value.");
        } catch (JacksonException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new Problem(
                    ProblemType.UNREADABLE, "The JSON is broken or cut short" + line + ". Export it again, as JSON.");
        }
    }

    private void visit(JsonNode node, ObjIntConsumer<JsonNode> visitor) {
        entryLength = 0;
        tokensBefore = tokens.getAsLong();
        boolean page = node.path("items").isArray() && node.size() <= 2;
        for (JsonNode entry : page ? Json.each(node.path("items")) : List.of(node)) {
            visitor.accept(entry, ++row);
        }
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int read = super.read(buffer, offset, length);
        entryLength += read;
        if (entryLength > maxEntryLength || tokens.getAsLong() - tokensBefore > Json.MAX_TOKENS) {
            throw new Problem(
                    ProblemType.TOO_LARGE,
                    "Entry " + (row + 1)
                            + " is too large to be one task. Send the tasks as an array, or as JSON Lines.");
        }
        return read;
    }
}
