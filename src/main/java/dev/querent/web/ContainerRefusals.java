package dev.querent.web;

import dev.querent.database.StoredJson;
import dev.querent.problem.ProblemBody;
import dev.querent.problem.ProblemType;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.apache.catalina.valves.ValveBase;
import org.apache.coyote.ActionCode;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * What only the container can do: answer with a problem a request so malformed that it never reaches the application,
 * and break the connection of an answer that was cut short.
 */
@Component
class ContainerRefusals implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private static final String DETAIL =
            "The request's address or headers are malformed or too long. Percent-encode special characters in the address.";

    /** This runs after Spring Boot's own customizer, and the valve that is added last reports first. */
    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new ProblemValve()));
        factory.addContextValves(new CutValve());
    }

    /** Without its last chunk, no client takes the answer for whole. */
    private static final class CutValve extends ValveBase {
        CutValve() {
            super(true);
        }

        @Override
        public void invoke(Request request, Response response) throws IOException, ServletException {
            getNext().invoke(request, response);
            if (RequestScopeFilter.wasCutShort(request)) {
                response.getCoyoteResponse().action(ActionCode.CLOSE_NOW, null);
            }
        }
    }

    private static final class ProblemValve extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, @Nullable Throwable failure) {
            if (response.getStatus() != ProblemType.UNREADABLE.status()
                    || response.getContentWritten() > 0
                    || !response.setErrorReported()) {
                return;
            }
            ProblemType type = ProblemType.UNREADABLE;
            try {
                response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
                Writer out = response.getReporter();
                if (out != null) {
                    out.write(StoredJson.write(new ProblemBody(
                            type.uri(), type.title(), type.status(), DETAIL, null, null, null, null, List.of())));
                    response.finishResponse();
                }
            } catch (IOException | IllegalStateException clientHasGone) {
                containerLog.debug("A refusal could not be sent");
            }
        }
    }
}
