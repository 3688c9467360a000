package dev.querent.labelling;

import dev.querent.study.Study;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;

/** Who has answers in a study that have not been withdrawn. */
@Repository
public class CurrentAnnotators {
    private final JdbcClient sql;

    CurrentAnnotators(JdbcClient sql) {
        this.sql = sql;
    }

    public List<String> of(Study study) {
        return sql.sql("select distinct unnest(answered_by) from query where study_key = ? order by 1")
                .param(study.key())
                .query((row, n) -> row.getString(1))
                .list();
    }
}
