package dev.querent.stats.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.Simulator;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.design.Round;
import dev.querent.stats.spec.StudyDesign;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** XGBoost ships no native library for a made-up processor, so a JVM that claims one shows what happens where it cannot load. */
class MissingTreesTest {
    @Test
    void theLinearLearnerStandsInAndSaysSo() throws Exception {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dos.arch=abacus",
                        "-cp",
                        System.getProperty("java.class.path"),
                        MissingTreesTest.class.getName())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
                .contains("last round: linear trees_unavailable");
        assertThat(child.waitFor()).isZero();
    }

    public static void main(String[] none) {
        ArrayFrame pool = World.SKEWED.pool(1000, 1);
        StudyDesign design = World.SKEWED.design().features(List.of("x")).build();
        Round last = new Simulator(design, pool, null, pool.numbers("label"))
                .run(1, 500)
                .draws()
                .rounds()
                .get(3);
        System.out.println(
                "last round: " + last.learner() + " " + last.warnings().get(0).code());
    }
}
