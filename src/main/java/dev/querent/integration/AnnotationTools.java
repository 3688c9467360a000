package dev.querent.integration;

import static java.util.Objects.requireNonNull;

import dev.querent.integration.tool.AnnotationTool;
import dev.querent.integration.tool.RemoteProject;
import dev.querent.integration.tool.ToolName;
import dev.querent.outgoing.Vault;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The platforms by name, and the way to a link's project. */
@Component
class AnnotationTools {
    private final Map<ToolName, AnnotationTool> byName;
    private final Vault vault;

    AnnotationTools(List<AnnotationTool> platforms, Vault vault) {
        this.byName = platforms.stream().collect(Collectors.toMap(AnnotationTool::name, platform -> platform));
        this.vault = vault;
    }

    AnnotationTool named(ToolName name) {
        return requireNonNull(byName.get(name));
    }

    RemoteProject open(Link link) {
        return named(link.platform()).open(link.url(), link.project(), vault.open(link.sealedApiKey()));
    }
}
