package dev.querent.language;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.json.JsonMapper;

/** BERT's uncased tokenizer (Devlin et al. 2019): each word becomes the longest pieces that the vocabulary has, from the left. */
final class WordPieces {
    /** The model was trained on texts of at most 128 pieces, two of which mark the ends. */
    static final int MOST = 126;

    private static final int LONGEST_WORD = 100;
    private static final String ALONE = "\\p{P}\\p{Punct}\\p{IsIdeographic}&&[^\\u3006\\u3007]";
    private static final Pattern DROPPED = Pattern.compile("[\\p{Mn}\\p{Cf}\\p{Co}\\p{Cc}\\ufffd&&[^\\t\\n\\r]]");
    private static final Pattern WORD = Pattern.compile("[" + ALONE + "]|(?:(?![" + ALONE + "])[^\\s\\p{Z}])++");

    private final Map<String, Integer> vocabulary = new HashMap<>();

    /** From a tokenizer's file in Hugging Face's format. */
    WordPieces(byte[] tokenizer) {
        JsonMapper.shared()
                .readTree(tokenizer)
                .at("/model/vocab")
                .forEachEntry((piece, id) -> vocabulary.put(piece, id.intValue()));
    }

    /** A text of too many pieces loses its middle. */
    long[] of(String text) {
        String plain = DROPPED.matcher(Normalizer.normalize(Excerpt.of(text), Normalizer.Form.NFD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        List<Integer> pieces = WORD.matcher(plain)
                .results()
                .flatMap(word -> pieces(word.group()).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (pieces.size() > MOST) {
            pieces.subList(MOST / 2, pieces.size() - MOST / 2).clear();
        }
        pieces.add(0, id("[CLS]"));
        pieces.add(id("[SEP]"));
        return pieces.stream().mapToLong(id -> id).toArray();
    }

    private List<Integer> pieces(String word) {
        if (word.length() > LONGEST_WORD) {
            return List.of(id("[UNK]"));
        }
        var pieces = new ArrayList<Integer>();
        for (int start = 0, end = word.length(); start < word.length(); ) {
            Integer piece = vocabulary.get((start == 0 ? "" : "##") + word.substring(start, end));
            if (piece != null) {
                pieces.add(piece);
                start = end;
                end = word.length();
            } else if (--end == start) {
                return List.of(id("[UNK]"));
            }
        }
        return pieces;
    }

    private int id(String piece) {
        return requireNonNull(vocabulary.get(piece));
    }
}
