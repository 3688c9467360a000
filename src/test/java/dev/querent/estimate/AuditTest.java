package dev.querent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.Docs;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuditTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 1500, 9);
    private static final RemoteStudy STUDY = POOL.study(API, 150, "'policy': {'featureColumns': ['x', 'group']}");

    @BeforeAll
    static void label() {
        STUDY.labelAll(POOL.truth(), 500);
    }

    @Test
    void theArchiveGivesTheEstimateFromItsAnswersAndThresholds() throws IOException {
        Archive archive = Archive.of(STUDY.get("/audit").bytes());

        assertThat(archive.json("study.json").get("seed").asInt()).isEqualTo(7);
        assertThat(archive.json("estimate.json")).isEqualTo(STUDY.estimate(""));
        assertThat(archive.recomputeGini())
                .isCloseTo(STUDY.estimate("").get("value").asDouble(), within(1e-8));
    }

    @Test
    void theDocumentedPythonGivesItToo(@TempDir Path folder) throws Exception {
        Assumptions.assumeTrue(Docs.canRun("python3", "-c", "import numpy"), "needs Python with NumPy");
        Files.write(folder.resolve("audit.zip"), STUDY.get("/audit").bytes());

        String printed = Docs.run(folder, "python3", "-c", Docs.block("docs/reference/audit.md", "import numpy"));
        assertThat(Double.parseDouble(printed.strip()))
                .isCloseTo(STUDY.estimate("").get("value").asDouble(), within(1e-8));
    }
}
