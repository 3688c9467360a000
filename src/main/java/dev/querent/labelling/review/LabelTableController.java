package dev.querent.labelling.review;

import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.table.sheet.SheetWriter;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Labels")
@RestController
@RequestMapping("/api/v1/studies/{study}")
class LabelTableController {
    private final Studies studies;
    private final LabelTable table;

    LabelTableController(Studies studies, LabelTable table) {
        this.studies = studies;
        this.table = table;
    }

    @Operation(
            summary = "The items that have answers, with their labels, annotators, notes and history",
            description =
                    "`Accept: text/csv` gives all rows, as a sheet that can be changed and posted to `/overrules`.")
    @GetMapping("/labels")
    @Nullable
    Page<LabelledItem> listLabels(
            @PathVariable String study,
            @ParameterObject LabelFilter filter,
            @ParameterObject Paging paging,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        Study found = studies.get(study);
        if (!Responses.prefers(request, Responses.CSV)) {
            return table.page(found, filter, paging);
        }
        Consumer<Consumer<LabelledItem>> rows = table.all(found, filter);
        try (var sheet = SheetWriter.csv(
                Responses.download(response, Responses.CSV, study + "-labels.csv"), LabelledItem.header(found))) {
            rows.accept(item -> sheet.row(item.cells(found)));
        }
        return null;
    }
}
