package dev.querent.integration;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.stream.Stream;

/** What a platform's event did. It is a success even if answers were refused, lest the platform switch its webhook off. */
record EventResult(
        @Schema(description = "Answers that were recorded, replaced or withdrawn.")
        int accepted,

        List<Refusal> refusals) {
    EventResult plus(List<Refusal> more) {
        return new EventResult(
                accepted, Stream.concat(refusals.stream(), more.stream()).toList());
    }
}
