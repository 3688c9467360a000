package dev.querent.access;

import dev.querent.web.Page;
import dev.querent.web.Paging;
import dev.querent.web.Responses;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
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

@Tag(name = "Tokens")
@RestController
@RequestMapping("/api/v1")
class TokenController {
    private final Tokens tokens;
    private final SignInCodes codes;

    record SignInRequest(@NotNull String code) {}

    TokenController(Tokens tokens, SignInCodes codes) {
        this.tokens = tokens;
        this.codes = codes;
    }

    @Operation(summary = "Create a token, whose secret is shown this once")
    @PostMapping("/tokens")
    @ResponseStatus(HttpStatus.CREATED)
    @Permit(Role.EDITOR)
    ResponseEntity<TokenView> createToken(@Valid @RequestBody TokenRequest request, Caller caller) {
        return Responses.createdWithSecret(tokens.issue(request, caller));
    }

    @Operation(summary = "List tokens, without their secrets")
    @GetMapping("/tokens")
    Page<TokenView> listTokens(@ParameterObject Paging paging) {
        return tokens.list(paging);
    }

    @Operation(summary = "Revoke a token")
    @DeleteMapping("/tokens/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void revokeToken(@PathVariable String id) {
        tokens.revoke(id);
    }

    @Operation(summary = "Trade the one-time code printed at start-up for an admin token that lasts 30 days")
    @PostMapping("/sign-in")
    @ResponseStatus(HttpStatus.CREATED)
    @SelfAuthenticated
    ResponseEntity<TokenView> signIn(@Valid @RequestBody SignInRequest request) {
        return Responses.createdWithSecret(codes.redeem(request.code()));
    }

    @Operation(
            summary = "The role, study and name of the calling token",
            description = "For a monitor's token, `study` is the batch to work in now.")
    @GetMapping("/me")
    @Permit({Role.ANNOTATOR, Role.VIEWER})
    Caller getCaller(Caller caller) {
        return tokens.describe(caller);
    }
}
