package dev.querent.study.trash;

import dev.querent.text.Names;
import dev.querent.web.Page;
import dev.querent.web.Paging;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Trash")
@RestController
@RequestMapping("/api/v1/trash")
class TrashController {
    private final Trash trash;

    record RestoreRequest(
            @Schema(description = "Another id, if the one that it had is taken.")
            @jakarta.validation.constraints.Pattern(regexp = Names.ID, message = Names.ID_RULE)
            @Nullable
            String id) {}

    TrashController(Trash trash) {
        this.trash = trash;
    }

    @Operation(summary = "List the deleted studies and pools that can be restored")
    @GetMapping
    Page<TrashEntry> listTrash(@ParameterObject Paging paging) {
        return paging.page(trash.list(paging), TrashEntry::position, entry -> entry);
    }

    @Operation(
            summary = "Restore a study with its pools, or a pool",
            description = "Its tokens stay revoked, and a link to a platform must be set up again.")
    @PostMapping("/{entry}/restore")
    Trash.Restored restoreFromTrash(
            @PathVariable String entry, @Valid @RequestBody(required = false) @Nullable RestoreRequest body) {
        return trash.restore(entry, body == null ? null : body.id());
    }

    @Operation(summary = "Erase for good a study, or a pool with the deleted studies on it")
    @DeleteMapping("/{entry}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void eraseFromTrash(@PathVariable String entry) {
        trash.erase(entry);
    }
}
