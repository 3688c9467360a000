package dev.querent.integration;

import static java.util.Objects.requireNonNullElse;

import dev.querent.integration.tool.AnnotationTool;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.ToolName;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.outgoing.Vault;
import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Secrets;
import dev.querent.study.Study;
import dev.querent.text.EnumWords;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;

/** Sets up and removes links. */
@Service
class Links {
    private static final Logger log = LoggerFactory.getLogger(Links.class);
    private static final int DEFAULT_POLL_SECONDS = 60;

    private final LinkStore store;
    private final AnnotationTools platforms;
    private final Reservations reservations;
    private final LabelStudioUsers userNames;
    private final SyncJob sync;
    private final OutgoingCalls calls;
    private final Vault vault;
    private final TransactionTemplate transactions;
    private final String publicUrl;

    Links(
            LinkStore store,
            AnnotationTools platforms,
            Reservations reservations,
            LabelStudioUsers userNames,
            SyncJob sync,
            OutgoingCalls calls,
            Vault vault,
            TransactionTemplate transactions,
            @Value("${querent.public-url:}") String publicUrl) {
        this.store = store;
        this.platforms = platforms;
        this.reservations = reservations;
        this.userNames = userNames;
        this.sync = sync;
        this.calls = calls;
        this.vault = vault;
        this.transactions = transactions;
        this.publicUrl = publicUrl;
    }

    Link get(Study study) {
        return store.of(study.key()).orElseThrow(() -> Problem.notFound("link for study", study.id()));
    }

    Link put(Study study, LinkRequest request) {
        AnnotationTool platform = platforms.named(request.platform());
        String url = base("url", calls.permitted("url", request.url()));
        String project = request.project().strip().toLowerCase(Locale.ROOT);
        if (!platform.projectPattern().matcher(project).matches()) {
            throw Problem.invalid(
                    "project",
                    "must be Label Studio's project number or Argilla's dataset UUID, as in the page's address");
        }
        Optional<Link> before = store.of(study.key());
        if (before.filter(old -> !old.url().equals(url) || !old.project().equals(project))
                .isPresent()) {
            throw Problem.conflict("The study is linked to another project. Delete that link first.");
        }
        String callbackUrl = callbackUrl(study, request);
        RemoteProject remote = platform.open(url, project, request.apiKey());
        String field = check(study, remote, request, before.isEmpty());
        if (before.isEmpty()
                && platform.name() == ToolName.LABEL_STUDIO
                && Boolean.TRUE.equals(request.adoptExisting())) {
            userNames.requireNoneByEmail(study);
        }
        var link = new Link(
                0,
                study.key(),
                platform.name(),
                url,
                project,
                field,
                callbackUrl,
                null,
                requireNonNullElse(request.pollSeconds(), DEFAULT_POLL_SECONDS),
                vault.seal(request.apiKey()),
                vault.seal(webhookSecret(request, before)),
                null,
                null,
                null);
        transactions.executeWithoutResult(transaction -> {
            if (!store.save(link)) {
                throw Problem.conflict(
                        "Another study is linked to this project. Give each study a project of its own.");
            }
            sync.request(study.key());
        });
        before.filter(old -> !Objects.equals(old.callbackUrl(), callbackUrl)).ifPresent(this::removeWebhook);
        return get(study);
    }

    private static @Nullable String check(Study study, RemoteProject remote, LinkRequest request, boolean isNew) {
        try {
            String field = ProjectCheck.question(study, remote.form(), request.field());
            if (isNew && !Boolean.TRUE.equals(request.adoptExisting())) {
                ProjectCheck.requireUnused(remote);
            }
            return field;
        } catch (CallFailure failure) {
            throw new Problem(ProblemType.INVALID, failure.detail());
        }
    }

    private String webhookSecret(LinkRequest request, Optional<Link> before) {
        if (request.webhookSecret() != null) {
            return request.webhookSecret();
        }
        try {
            return before.map(old -> vault.open(old.sealedWebhookSecret())).orElseGet(Secrets::generate);
        } catch (CallFailure underAnotherKey) {
            return Secrets.generate();
        }
    }

    private @Nullable String callbackUrl(Study study, LinkRequest request) {
        String given = requireNonNullElse(request.publicUrl(), publicUrl);
        return given.isBlank()
                ? null
                : base("publicUrl", OutgoingCalls.parse("publicUrl", given)) + "/api/v1/studies/" + study.id()
                        + "/integrations/" + request.platform().path() + "/events";
    }

    private static String base(String field, URI url) {
        if (url.getQuery() != null || url.getFragment() != null) {
            throw Problem.invalid(field, "must be the server's address alone, as in https://labels.example.com");
        }
        return url.toString().replaceFirst("/+$", "");
    }

    /** The answers stay, and so do the tasks on the platform. Unanswered items go back in the queue. */
    void delete(Study study) {
        Link link = get(study);
        reservations.endWith(study, link);
        removeWebhook(link);
    }

    private void removeWebhook(Link link) {
        try {
            if (link.callbackUrl() != null) {
                platforms.open(link).removeWebhook(link.webhookId(), link.callbackUrl());
            }
        } catch (CallFailure failure) {
            log.warn("A webhook on {} could not be removed", EnumWords.of(link.platform()));
        }
    }
}
