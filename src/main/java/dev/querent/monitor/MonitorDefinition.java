package dev.querent.monitor;

import dev.querent.database.StoredJson;
import dev.querent.definition.StudyRequest;
import dev.querent.definition.StudyTemplate;
import dev.querent.judge.JudgeRequest;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.text.Spaces;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What a batch is made from. The judge has no key here. */
record MonitorDefinition(
        int budget, StudyTemplate study, @Nullable JudgeRequest judge) {

    static final String JUDGE = "judge";

    String judgeColumn() {
        return judge == null || judge.column() == null ? JUDGE : Spaces.strip(judge.column());
    }

    /**
     * One batch's study.
     *
     * @param position gives it a seed of its own
     * @param follows whether there are earlier labels to learn from, so that one round will do
     */
    StudyRequest request(String id, String pool, int ownBudget, int position, boolean follows) {
        ObjectNode body = (ObjectNode) JsonMapper.shared().readTree(StoredJson.write(study));
        body.put("id", id).put("pool", pool).put("budget", ownBudget);
        if (study.seed() != null && position > 0) {
            body.put("seed", IdHash.mix(IdHash.mix(study.seed()) + position) & StudyRequest.MAX_SEED);
        }
        if (judge != null
                && study.predictionColumn() == null
                && study.classProbabilityColumns() == null
                && study.questions() == null) {
            body.put("predictionColumn", judgeColumn());
        }
        if (follows
                && study.stop() == null
                && (study.policy() == null
                        || (study.policy().rounds() == null
                                && !Boolean.TRUE.equals(study.policy().tuneTau())))) {
            body.withObjectProperty("policy").putArray("rounds").add(1);
        }
        return StoredJson.read(body.toString(), StudyRequest.class);
    }

    /** The statistic that a name, or no name, stands for. */
    Optional<StatisticSpec> statistic(@Nullable String name) {
        return study.statistics().stream()
                .filter(spec -> name == null || name.equals(spec.nameOrType()))
                .findFirst();
    }
}
