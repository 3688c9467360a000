package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.querent.access.Caller;
import dev.querent.access.MonitorScopes;
import dev.querent.access.Role;
import dev.querent.integration.tool.AnnotationTool;
import dev.querent.integration.tool.Json;
import dev.querent.integration.tool.RemoteEvent;
import dev.querent.integration.tool.ToolName;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.Vault;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.text.EnumWords;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Service;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JsonNode;

/** Takes platforms' webhooks. Their bodies can hold the platform's own secrets, so none is logged or stored. */
@Service
class ToolEvents {
    private final Studies studies;
    private final LinkStore links;
    private final AnnotationTools platforms;
    private final AnswerMirror mirror;
    private final Vault vault;
    private final MonitorScopes monitors;
    private final int maxBytes;

    ToolEvents(
            Studies studies,
            LinkStore links,
            AnnotationTools platforms,
            AnswerMirror mirror,
            Vault vault,
            MonitorScopes monitors,
            Limits limits) {
        this.monitors = monitors;
        this.studies = studies;
        this.links = links;
        this.platforms = platforms;
        this.mirror = mirror;
        this.vault = vault;
        this.maxBytes = Math.toIntExact(limits.jsonSize().toBytes());
    }

    EventResult take(String studyId, ToolName name, @Nullable String field, HttpServletRequest request) {
        AnnotationTool platform = platforms.named(name);
        Link link = links.ofStudyNamed(studyId)
                .filter(found -> found.platform() == name)
                .orElse(null);
        Caller caller = caller(request, studyId);
        if (caller == null && link == null) {
            throw unauthenticated();
        }
        String body = body(request);
        if (caller == null && link != null && !platform.isAuthentic(request::getHeader, body, secret(link))) {
            throw unauthenticated();
        }
        Study study = studies.get(studyId);
        RemoteEvent event = platform.event(parse(body));
        if (link != null && !event.project().isEmpty() && !event.project().equals(link.project())) {
            return new EventResult(0, List.of());
        }
        String question = link != null && link.field() != null ? link.field() : field;
        if (caller != null && caller.role() == Role.ANNOTATOR) {
            // A source of its own keeps an annotator's token from touching anybody else's answers.
            String annotator = requireNonNull(caller.name());
            return mirror.takeEvent(study, EnumWords.of(name) + " " + annotator, question, event.by(annotator));
        }
        return mirror.takeEvent(study, link != null ? link.source() : EnumWords.of(name), question, event);
    }

    private @Nullable Caller caller(HttpServletRequest request, String studyId) {
        if (!(request.getUserPrincipal() instanceof Authentication known
                && known.getPrincipal() instanceof Caller caller)) {
            return null;
        }
        if (caller.role() != Role.VIEWER && caller.mayUse(studyId, monitors)) {
            return caller;
        }
        throw new Problem(ProblemType.FORBIDDEN, "This token may not answer in this study.");
    }

    private static JsonNode parse(String body) {
        try {
            JsonNode json = Json.parseWithinLimits(body);
            if (!json.isObject()) {
                throw new Problem(
                        ProblemType.UNREADABLE, "The body is not a JSON object. Send the platform's event as it is.");
            }
            return json;
        } catch (StreamConstraintsException e) {
            throw new Problem(
                    ProblemType.TOO_LARGE, "The event has too many parts. A link's next poll reads these answers.");
        }
    }

    private String secret(Link link) {
        try {
            return vault.open(link.sealedWebhookSecret());
        } catch (CallFailure underAnotherKey) {
            throw unauthenticated();
        }
    }

    private static Problem unauthenticated() {
        return new Problem(
                ProblemType.UNAUTHENTICATED,
                "The event has neither a valid token nor the secret or signature of this study's link.");
    }

    private String body(HttpServletRequest request) {
        try {
            byte[] bytes = request.getInputStream().readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new Problem(
                        ProblemType.TOO_LARGE,
                        "An event has at most " + maxBytes + " bytes. A link's next poll reads these answers.");
            }
            return new String(bytes, UTF_8);
        } catch (IOException cut) {
            throw new Problem(
                    ProblemType.UNREADABLE, "The body did not arrive whole. Nothing was stored; send it again.");
        }
    }
}
