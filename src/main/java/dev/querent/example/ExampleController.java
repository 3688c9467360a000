package dev.querent.example;

import dev.querent.table.sheet.SheetWriter;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Examples")
@RestController
@RequestMapping("/api/v1/examples")
class ExampleController {
    @Operation(
            summary = "A simulated pool of 5,000 wages",
            description = "Its column `simulated_wage` stands in for annotators' answers.")
    @ApiResponse(
            responseCode = "200",
            description = "The pool",
            content = @Content(mediaType = Responses.CSV, schema = @Schema(type = "string")))
    @GetMapping("/wages")
    void getExampleWages(HttpServletResponse response) throws IOException {
        send(response, "simulated-wages.csv", SimulatedWages.COLUMNS, SimulatedWages::write);
    }

    @Operation(
            summary = "A simulated pool of 4,800 answers by six models",
            description = "Its column `simulated_rating` stands in for annotators' answers, and `judge` predicts them.")
    @ApiResponse(
            responseCode = "200",
            description = "The pool",
            content = @Content(mediaType = Responses.CSV, schema = @Schema(type = "string")))
    @GetMapping("/models")
    void getExampleModels(HttpServletResponse response) throws IOException {
        send(response, "simulated-models.csv", SimulatedRatings.COLUMNS, SimulatedRatings::write);
    }

    @Operation(
            summary = "Simulated support chats of 24 weeks, for a monitor",
            description =
                    "Its column `simulated_unsolved` stands in for annotators' answers, and `judge` predicts them.")
    @ApiResponse(
            responseCode = "200",
            description = "The pool",
            content = @Content(mediaType = Responses.CSV, schema = @Schema(type = "string")))
    @GetMapping("/chats")
    void getExampleChats(HttpServletResponse response) throws IOException {
        send(response, "simulated-chats.csv", SimulatedTickets.COLUMNS, SimulatedTickets::write);
    }

    private static void send(
            HttpServletResponse response, String name, List<String> columns, Consumer<SheetWriter> rows)
            throws IOException {
        try (var sheet = SheetWriter.csv(Responses.download(response, Responses.CSV, name), columns)) {
            rows.accept(sheet);
        }
    }
}
