package dev.querent.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.Texts;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {

    private static byte[] embedding(String text) {
        return Embedder.get().orElseThrow().embed(List.of(text))[0];
    }

    private static long shared(String first, String second) {
        return new String(Terms.of(first))
                .chars()
                .filter(term -> new String(Terms.of(second)).indexOf(term) >= 0)
                .count();
    }

    @Test
    void embeddingsAreThoseOfTheModelsOwnLibrary() {
        var library = new LibraryEmbedding();
        for (String text : List.of(
                "Where is my bag?!",
                "Naïve café owners can't—won't—pay $5.50 for unbelievablyLongWords",
                "東京 is big 😀\tпривет\u00a0x\u200by")) {
            float[] theirs = library.embed(text);
            byte[] ours = embedding(text);
            assertThat(IntStream.range(0, ours.length)
                            .mapToDouble(d -> theirs[d] * ours[d] / Texts.LENGTH)
                            .sum())
                    .as(text)
                    .isCloseTo(1, within(0.005));
        }
    }

    @Test
    void aTextsEmbeddingDependsOnNoOtherText() {
        assertThat(Embedder.get()
                        .orElseThrow()
                        .embed(List.of("a long text, of many more words", "short", " ", "short")))
                .satisfies(all -> {
                    assertThat(all[1]).isEqualTo(embedding("short")).isEqualTo(all[3]);
                    assertThat(all[2]).containsOnly(0);
                });
    }

    @Test
    void aLongTextIsReadAtBothEnds() {
        String ends = "alpha " + "and ".repeat(5000) + "%s " + "and ".repeat(5000) + "%s";
        assertThat(Terms.of(ends.formatted("cat", "omega")))
                .isEqualTo(Terms.of(ends.formatted("dog", "omega")))
                .isNotEqualTo(Terms.of(ends.formatted("cat", "psi")));
        assertThat(embedding(ends.formatted("cat", "omega")))
                .isEqualTo(embedding(ends.formatted("dog", "omega")))
                .isNotEqualTo(embedding(ends.formatted("cat", "psi")));
    }

    @ParameterizedTest
    @CsvSource({
        "GOOD service, so good, bad food",
        "Очень ПЛОХО, это плохо, всё хорошо",
        "服务很差, 质量很差, 非常好",
        "बहुत अच्छा, अच्छा है, खराब सेवा",
        "อาหารดี, ดีมาก, แย่",
        "thanks😡, wow 😡, fine 😀"
    })
    void wordsAreFoundInAnyScript(String text, String alike, String unlike) {
        assertThat(shared(text, alike)).isPositive();
        assertThat(shared(text, unlike)).isZero();
    }

    @Test
    void idsDatesAndAddressesAreNoProse() {
        assertThat(Stream.of("a3f9-bc21-77de", "2015-02-24 11:35:52 -0800", "https://example.com/a/b.png")
                        .map(Terms::wordCount))
                .allMatch(words -> words <= 1);
        assertThat(Stream.of("where's my bag", "服务很差").map(Terms::wordCount)).allMatch(words -> words >= 2);
    }
}
