package dev.querent.estimate;

import dev.querent.labelling.AnswerLog;
import dev.querent.stats.design.Draws;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.sample.CoveredPool;
import dev.querent.study.api.PolicyView;
import dev.querent.study.api.StudyView;
import dev.querent.table.sheet.SheetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** All that is needed to check an estimate without this service, as one zip file. */
record AuditArchive(
        StudyView study,
        PolicyView policy,
        Estimate estimate,
        CoveredPool covered,
        SampleTable sample,
        AnswerLog.Entries answers) {

    void write(OutputStream out, JsonMapper json) throws IOException {
        // Not closed on a failure: that would end a part of an archive as if it were whole.
        var zip = new ZipOutputStream(out);
        var documents = new LinkedHashMap<String, Object>();
        documents.put("study.json", study);
        documents.put("policy.json", policy);
        documents.put("estimate.json", estimate);
        documents.put("constants.json", sample.view().constants());
        for (Map.Entry<String, Object> document : documents.entrySet()) {
            zip.putNextEntry(new ZipEntry(document.getKey()));
            zip.write(json.writerWithDefaultPrettyPrinter().writeValueAsBytes(document.getValue()));
        }
        zip.putNextEntry(new ZipEntry("draws.csv"));
        writeDraws(zip);
        zip.putNextEntry(new ZipEntry("answers.csv"));
        try (var sheet = SheetWriter.csv(zip, answers.columns())) {
            answers.rows().accept(sheet::row);
        }
        zip.finish();
    }

    private void writeDraws(OutputStream out) {
        Draws draws = covered.draws();
        var columns = new LinkedHashMap<String, double[]>();
        columns.put(
                "skipped",
                IntStream.range(0, draws.size())
                        .mapToDouble(i -> covered.answers().skipped()[i] ? 1 : 0)
                        .toArray());
        columns.put("key", draws.keys());
        draws.rounds().forEach(round -> columns.put("score" + round.number(), draws.scores()[round.number() - 1]));
        columns.putAll(sample.view().columns());
        try (var sheet = SheetWriter.csv(
                out,
                Stream.concat(SampleTable.COLUMNS.stream(), columns.keySet().stream())
                        .toList())) {
            sample.forEach(item -> {
                var cells = new ArrayList<@Nullable Object>(item.cells());
                columns.values()
                        .forEach(column -> cells.add(
                                item.index() < column.length ? SampleTable.finite(column[item.index()]) : null));
                sheet.row(cells);
            });
        }
    }
}
