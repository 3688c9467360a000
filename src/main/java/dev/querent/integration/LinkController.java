package dev.querent.integration;

import dev.querent.study.Studies;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Platforms")
@RestController
@RequestMapping("/api/v1/studies/{study}/link")
class LinkController {
    private final Studies studies;
    private final Links links;
    private final LinkReports reports;
    private final SyncJob sync;

    LinkController(Studies studies, Links links, LinkReports reports, SyncJob sync) {
        this.studies = studies;
        this.links = links;
        this.reports = reports;
        this.sync = sync;
    }

    @Operation(summary = "Link a study to a Label Studio project or an Argilla dataset, or change the link's settings")
    @PutMapping
    LinkView putLink(@PathVariable String study, @Valid @RequestBody LinkRequest request) {
        return reports.view(links.put(studies.get(study), request));
    }

    @Operation(summary = "A link's settings and state")
    @GetMapping
    LinkView getLink(@PathVariable String study) {
        return reports.view(links.get(studies.get(study)));
    }

    @Operation(summary = "Poll the platform now")
    @PostMapping("/sync")
    @ResponseStatus(HttpStatus.ACCEPTED)
    LinkView syncLink(@PathVariable String study) {
        Link link = links.get(studies.get(study));
        sync.request(link.studyKey());
        return reports.view(link);
    }

    @Operation(summary = "Remove a link; its answers stay, and its unanswered items go back in the queue")
    @DeleteMapping
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteLink(@PathVariable String study) {
        links.delete(studies.get(study));
    }
}
