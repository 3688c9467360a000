package dev.querent.webhooks;

import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@Tag(name = "Webhooks")
@RestController
@RequestMapping("/api/v1/webhooks")
class WebhookController {
    private final Webhooks webhooks;

    WebhookController(Webhooks webhooks) {
        this.webhooks = webhooks;
    }

    @Operation(summary = "Have events sent to a URL, signed with a secret that is shown this once")
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<WebhookView> createWebhook(@Valid @RequestBody WebhookRequest request) {
        return Responses.createdWithSecret(webhooks.create(request));
    }

    @Operation(summary = "List webhooks, without their secrets")
    @GetMapping
    Page<WebhookView> listWebhooks(@ParameterObject Paging paging) {
        return webhooks.list(paging);
    }

    @Operation(summary = "List a webhook's deliveries of the last 30 days, oldest first")
    @GetMapping("/{id}/deliveries")
    Page<Delivery> listDeliveries(@PathVariable String id, @ParameterObject Paging paging) {
        return webhooks.deliveries(id, paging);
    }

    @Operation(summary = "Delete a webhook, and what is still to be sent to it")
    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void deleteWebhook(@PathVariable String id) {
        webhooks.delete(id);
    }
}
