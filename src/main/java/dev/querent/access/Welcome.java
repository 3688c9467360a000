package dev.querent.access;

import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** Tells the operator where the service is and how to get in. It goes to the console, not to the log. */
@Component
class Welcome {
    private static final Logger log = LoggerFactory.getLogger(Welcome.class);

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
        String address = "http://" + shown + ":" + settings.getProperty("local.server.port")
                + settings.getProperty("server.servlet.context-path", "").replaceFirst("/$", "");
        String publicUrl =
                settings.getProperty("querent.public-url", "").strip().replaceFirst("/+$", "");
        String code = codes.create();
        System.out.printf("""

                Querent is ready at %1$s
                  Sign in (works once, within an hour): %1$s/#/sign-in/%2$s
                  Admin token: %3$s
                  API reference: %1$s/swagger-ui.html

                """, address, code, adminToken.whereabouts());
        if (!publicUrl.isEmpty()) {
            System.out.printf("The same sign-in, at the public address: %s/#/sign-in/%s%n%n", publicUrl, code);
        }
        if (adminToken.isGuessable()) {
            log.warn("THE ADMIN TOKEN IS EASY TO GUESS, and whoever has it can read and erase everything. Set"
                    + " QUERENT_ADMIN_TOKEN to 16 random characters or more, as from 'openssl rand -hex 24'.");
        }
    }
}
