package dev.querent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Statistics with several values, and groups, through every route that reads them. */
class SeveralValuesRoutesTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 1000, 21);
    private static final String REGRESSION = "'statistics': [{'type': 'linear_regression', 'columns': ['x', 'group']}]";

    private static double width(JsonNode value) {
        return value.at("/interval/upper").asDouble()
                - value.at("/interval/lower").asDouble();
    }

    @Test
    void aRegressionHasEveryEstimatorTestsDifferencesATrajectoryAPlanAndAnAudit() throws IOException {
        RemoteStudy study = POOL.study(API, 200, REGRESSION);
        study.labelAll(POOL.truth(), 500);

        JsonNode estimate = study.estimate("nullValue=0");
        JsonNode slope = estimate.at("/coefficients/1");
        assertThat(slope.get("column").asString()).isEqualTo("x");
        assertThat(slope.at("/test/pValue").asDouble()).isLessThan(1e-4);
        for (String query : List.of(
                "estimator=aipw",
                "estimator=unnormalized_aipw",
                "estimator=classical",
                "interval=anytime",
                "simultaneous=true")) {
            JsonNode other = study.estimate(query).at("/coefficients/1");
            assertThat(other.get("value").asDouble())
                    .as(query)
                    .isCloseTo(slope.get("value").asDouble(), within(width(other)));
            assertThat(width(other)).as(query).isNotEqualTo(width(slope));
        }
        JsonNode difference = study.estimate("contrast=x,(intercept)").get("difference");
        JsonNode covariance = estimate.get("covariance");
        assertThat(difference.get("value").asDouble())
                .isCloseTo(
                        slope.get("value").asDouble()
                                - estimate.at("/coefficients/0/value").asDouble(),
                        within(1e-9));
        assertThat(Math.pow(difference.get("standardError").asDouble(), 2))
                .isCloseTo(
                        covariance.at("/0/0").asDouble()
                                + covariance.at("/1/1").asDouble()
                                - 2 * covariance.at("/0/1").asDouble(),
                        within(1e-6));
        JsonNode points = study.get("/trajectory").ok().get("points");
        assertThat(points.get(points.size() - 1).at("/coefficients/1/value")).isEqualTo(slope.get("value"));
        JsonNode widest = estimate.get("coefficients")
                .valueStream()
                .max(Comparator.comparingDouble(SeveralValuesRoutesTest::width))
                .orElseThrow();
        assertThat(study.get("/plan").ok().get("coefficient")).isEqualTo(widest.get("column"));
        assertThat(study.get("/plan").ok().get("width").asDouble()).isCloseTo(width(widest), within(1e-9));
        assertThat(Archive.of(study.get("/audit").bytes()).recompute("x"))
                .isCloseTo(slope.get("value").asDouble(), within(1e-8));
        assertThat(study.get("/estimate?by=group").problem(422).toString()).contains("several values");
    }

    @Test
    void aStatisticsOwnGroupsAreRankedAndTheirDifferenceCountsItsLabels() {
        RemoteStudy study = POOL.study(API, 200, "'statistics': [{'type': 'median', 'by': 'GROUP'}]");
        study.labelAll(POOL.truth(), 500);

        JsonNode estimate = study.estimate("simultaneous=true&contrast=North,south");

        assertThat(estimate.get("groups")
                        .valueStream()
                        .map(group -> group.get("group").asString() + group.get("rank")))
                .containsExactly("north{\"best\":1,\"worst\":1}", "south{\"best\":2,\"worst\":2}");
        assertThat(estimate.at("/difference/labels").asInt()).isEqualTo(200);
    }

    @Test
    void aSmallGroupThatSteersGetsMoreThanItsShare() {
        String csv = IntStream.range(0, 1000)
                .mapToObj(i -> "i%d,%s,%d".formatted(i, i < 100 ? "few" : "many", i % 7))
                .collect(Collectors.joining("\n", "id,size,prediction\n", ""));
        RemoteStudy study = new SimulatedPool(SimulatedPool.upload(API, csv), POOL.truth())
                .study(API, 200, "'statistics': [{'type': 'mean', 'by': 'size'}]");
        study.labelAll(POOL.truth(), 500);

        assertThat(study.estimate("").at("/groups/0/labels").asInt()).isGreaterThan(2 * 20);
    }
}
