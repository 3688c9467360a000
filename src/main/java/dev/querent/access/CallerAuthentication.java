package dev.querent.access;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;

final class CallerAuthentication extends AbstractAuthenticationToken {
    private final transient Caller caller;

    CallerAuthentication(Caller caller) {
        super(AuthorityUtils.createAuthorityList("ROLE_" + caller.role().name()));
        this.caller = caller;
        setAuthenticated(true);
    }

    static Caller require() {
        if (SecurityContextHolder.getContext().getAuthentication() instanceof CallerAuthentication known) {
            return known.caller;
        }
        throw missing();
    }

    static Problem missing() {
        return new Problem(ProblemType.UNAUTHENTICATED, "Send a valid token as 'Authorization: Bearer <token>'.");
    }

    @Override
    public Caller getPrincipal() {
        return caller;
    }

    @Override
    public String getName() {
        return caller.tokenId();
    }

    @Override
    public @Nullable Object getCredentials() {
        return null;
    }
}
