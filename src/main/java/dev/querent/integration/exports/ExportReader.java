package dev.querent.integration.exports;

import dev.querent.integration.tool.LabelFields;
import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.study.Study;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Reads one platform's export files. */
public interface ExportReader {
    ExportFormat format();

    /** Where an entry of the export holds our item's id, for messages. */
    String itemIdField();

    /** The answers in one entry. The study and the names of the questions help where the format is not plain. */
    List<RemoteAnswer> answers(JsonNode entry, Study study, LabelFields fields);
}
