package dev.querent.access;

import java.util.Set;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Tells the operator where the service is and how to get in. It goes to the console, not to the log. */
@Component
class Welcome {
    private final Environment settings;
    private final AdminToken adminToken;
    private final SignInCodes codes;

    Welcome(Environment settings, AdminToken adminToken, SignInCodes codes) {
        this.settings = settings;
        this.adminToken = adminToken;
        this.codes = codes;
    }

    @EventListener(ApplicationReadyEvent.class)
    void print() {
        String host = settings.getRequiredProperty("server.address");
        String shown =
                Set.of("0.0.0.0", "::").contains(host) ? "127.0.0.1" : host.contains(":") ? "[" + host + "]" : host;
        String address = "http://" + shown + ":" + settings.getProperty("local.server.port");
        System.out.printf("""

                Querent is ready at %1$s
                  Sign in (works once, within an hour): %1$s/#/sign-in/%2$s
                  Admin token: %3$s
                  API reference: %1$s/swagger-ui.html

                """, address, codes.create(), adminToken.whereabouts());
    }
}
