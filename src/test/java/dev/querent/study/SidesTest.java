package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A study declares what changes places, and is refused where a verdict could not be turned back. */
class SidesTest {
    private static final Api API = TestService.shared().admin();
    private static final String POOL = SimulatedPool.upload(API, "id,old,new,judge\na,x,y,1\nb,y,x,0\n");
    private static final String MEAN = "'predictionColumn': 'judge', 'statistics': [{'type': 'mean'}], ";
    private static final String MATCH = "'label': {'type': 'ordinal', 'values': ['B!', 'B', 'tie', 'A', 'A!']}";

    @Test
    void annotatorsGetThemAsThePoolAndTheLabelSpellThem() {
        RemoteStudy study = RemoteStudy.create(
                API,
                POOL,
                2,
                MEAN + MATCH + ", 'sides': {'first': ['OLD'], 'second': ['new'], 'mirror': {'a': 'b', 'b!': 'a!'}}");

        assertThat(study.as("annotator", "a").get("/task").ok().get("sides").toString())
                .isEqualTo("{\"first\":[\"old\"],\"second\":[\"new\"],\"mirror\":{\"A\":\"B\",\"B!\":\"A!\"}}")
                .isEqualTo(study.get("").ok().get("sides").toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'first': ['old'], 'second': [], 'mirror': {}                                 | as many columns
            'first': ['old'], 'second': ['old'], 'mirror': {}                            | none twice
            'first': ['old'], 'second': ['newer'], 'mirror': {}                          | has no column
            'first': ['old'], 'second': ['judge'], 'mirror': {}                          | that annotators see
            'first': ['old'], 'second': ['new']                                          | sides.mirror
            'first': ['old'], 'second': ['new'], 'mirror': {'A': null}                   | sides.mirror
            'first': ['old'], 'second': ['new'], 'mirror': {'A': 'C'}                    | must both be answers
            'first': ['old'], 'second': ['new'], 'mirror': {'A': 'B', 'B': 'tie'}        | of the other alone
            'first': ['old'], 'second': ['new'], 'mirror': {'yes': 'no'}                 | could not be turned back
            'first': ['old'], 'second': ['new'], 'mirror': {'A': 'B'}                    | turn the scale round
            'first': ['old'], 'second': ['new'], 'mirror': {'A!': 'B!', 'left': 'right'} | not two answers
            """)
    void whatWouldStoreAWrongVerdictIsRefused(String sides, String reason) {
        assertThat(refusal(MEAN + MATCH + ", 'sides': {" + sides + "}")).contains(reason);
    }

    @Test
    void everyQuestionMustHaveItsOpposites() {
        assertThat(refusal("'questions': [{'name': 'better', 'label': {'type': 'binary', 'values': ['B', 'A']}},"
                        + " {'name': 'stars'}], 'statistics': [{'type': 'mean'}],"
                        + " 'sides': {'first': ['old'], 'second': ['new'], 'mirror': {'A': 'B'}}"))
                .contains("stars", "could not be turned back");
    }

    private static String refusal(String fields) {
        String body = "{'id': '%s', 'pool': '%s', 'budget': 2, %s}".formatted(Api.freshId(), POOL, fields);
        return API.post("/studies", body.replace('\'', '"')).problem(422);
    }
}
