package dev.querent.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.querent.client.generated.ApiClient;
import dev.querent.client.generated.ApiException;
import dev.querent.client.generated.api.EstimatesApi;
import dev.querent.client.generated.api.EstimatesApi.APIGetEstimateRequest;
import dev.querent.client.generated.api.LabelsApi;
import dev.querent.client.generated.api.LabelsApi.APIPostLabelsRequest;
import dev.querent.client.generated.api.PoolsApi;
import dev.querent.client.generated.api.PoolsApi.APIUploadItemsRequest;
import dev.querent.client.generated.api.QueriesApi;
import dev.querent.client.generated.api.QueriesApi.APIClaimQueriesRequest;
import dev.querent.client.generated.api.StudiesApi;
import dev.querent.client.generated.model.Claim;
import dev.querent.client.generated.model.ClaimRequest;
import dev.querent.client.generated.model.Estimate;
import dev.querent.client.generated.model.Label;
import dev.querent.client.generated.model.LabelScale;
import dev.querent.client.generated.model.LabelsRequest;
import dev.querent.client.generated.model.PolicyRequest;
import dev.querent.client.generated.model.PoolRequest;
import dev.querent.client.generated.model.Problem;
import dev.querent.client.generated.model.StatisticSpec;
import dev.querent.client.generated.model.Status;
import dev.querent.client.generated.model.StudyRequest;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Drives the client that OpenAPI Generator makes from docs/openapi.json during the build. */
class GeneratedClientTest {
    private static final int SIZE = 200;

    private final ApiClient client = new ApiClient();
    private final String id = Api.freshId();

    GeneratedClientTest() {
        client.updateBaseUri(TestService.shared().url());
        client.setRequestInterceptor(request -> request.header("Authorization", "Bearer " + TestService.ADMIN_TOKEN));
    }

    /** Item k has the label k and every item is asked, so the mean is known. */
    @Test
    void runsAWholeStudy(@TempDir Path folder) throws ApiException, IOException {
        Path file = Files.write(
                folder.resolve("items.csv"),
                IntStream.rangeClosed(0, SIZE)
                        .mapToObj(k -> k == 0 ? "id,k,guess" : "i" + k + "," + k + "," + (k + k % 7))
                        .toList());
        var pools = new PoolsApi(client);
        pools.createPool(new PoolRequest().id(id), null);
        assertThat(pools.uploadItems(APIUploadItemsRequest.newBuilder()
                                .pool(id)
                                ._file(file.toFile())
                                .build())
                        .getAdded())
                .isEqualTo(SIZE);

        var studies = new StudiesApi(client);
        studies.createStudy(
                new StudyRequest()
                        .id(id)
                        .pool(id)
                        .budget(SIZE)
                        .predictionColumn("guess")
                        .label(new LabelScale().type(LabelScale.TypeEnum.NUMBER))
                        .policy(new PolicyRequest().type(PolicyRequest.TypeEnum.ADAPTIVE))
                        .addStatisticsItem(new StatisticSpec().type("mean")),
                "create-" + id);
        for (Claim claim = claim(); claim.getReason() != Claim.ReasonEnum.COMPLETE; claim = claim()) {
            List<Label> labels = claim.getQueries().stream()
                    .map(query -> new Label()
                            .itemId(query.getItemId())
                            .value(query.getData().get("k")))
                    .toList();
            new LabelsApi(client)
                    .postLabels(APIPostLabelsRequest.newBuilder()
                            .study(id)
                            .labelsRequest(new LabelsRequest().labels(labels))
                            .build());
        }

        assertThat(studies.getStatus(id, null).getState()).isEqualTo(Status.StateEnum.COMPLETE);
        var wanted = APIGetEstimateRequest.newBuilder().study(id).scope("pool").build();
        Estimate estimate = RemoteStudy.until(
                        () -> new EstimatesApi(client).getEstimateWithHttpInfo(wanted),
                        answer -> answer.getStatusCode() == 200)
                .getData();
        assertThat(estimate.getValue()).isCloseTo((SIZE + 1) / 2.0, org.assertj.core.api.Assertions.within(1e-9));
        assertThat(estimate.getEstimator()).isEqualTo(Estimate.EstimatorEnum.CALIBRATED_AIPW);
        assertThat(estimate.getInterval().getLevel()).isEqualTo(0.95);
    }

    private Claim claim() {
        var request = APIClaimQueriesRequest.newBuilder()
                .study(id)
                .claimRequest(new ClaimRequest().count(100).waitSeconds(30))
                .build();
        return RemoteStudy.until(
                () -> new QueriesApi(client).claimQueries(request),
                claim -> claim.getReason() != Claim.ReasonEnum.PREPARING);
    }

    @Test
    void readsAProblem() throws IOException {
        ApiException refusal = assertThrows(
                ApiException.class, () -> new PoolsApi(client).createPool(new PoolRequest().id("a/b"), null));
        Problem problem = client.getObjectMapper().readValue(refusal.getResponseBody(), Problem.class);
        assertThat(problem.getStatus()).isEqualTo(422);
        assertThat(problem.getErrors().get(0).getField()).isEqualTo("id");
    }
}
