package dev.querent.integration;

import static java.util.Objects.requireNonNull;

import dev.querent.integration.outgoing.Vault;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.stereotype.Component;

/** The platforms by name, and the way to a link's project. */
@Component
class Platforms {
    private final Map<PlatformName, Platform> byName;
    private final Vault vault;

    Platforms(List<Platform> platforms, Vault vault) {
        this.byName = platforms.stream().collect(Collectors.toMap(Platform::name, platform -> platform));
        this.vault = vault;
    }

    Platform named(PlatformName name) {
        return requireNonNull(byName.get(name));
    }

    RemoteProject open(Link link) {
        return named(link.platform()).open(link.url(), link.project(), vault.open(link.sealedApiKey()));
    }
}
