package dev.querent.web;

import dev.querent.problem.Problem;
import dev.querent.problem.ProblemType;
import dev.querent.runtime.Limits;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Receives a body before any of it is used, so that a slow or broken upload holds no database connection. */
@Component
public class RequestBodies {
    private static final String ATTRIBUTE = Body.class.getName();
    private static final Pattern POOL_UPLOAD = Pattern.compile(".*/pools/[^/]+/items");

    private final Limits limits;

    RequestBodies(Limits limits) {
        this.limits = limits;
    }

    /** The body, or the file in it if it is multipart. */
    public Body read(HttpServletRequest request) {
        if (request.getAttribute(ATTRIBUTE) instanceof Body received) {
            return received;
        }
        long limit = (POOL_UPLOAD.matcher(request.getRequestURI()).matches() ? limits.uploadSize() : limits.bodySize())
                .toBytes();
        if (request.getContentLengthLong() > limit) {
            throw Body.tooLarge(limit);
        }
        try {
            String type = declaredType(request);
            Body body = type != null && type.toLowerCase(Locale.ROOT).startsWith(MediaType.MULTIPART_FORM_DATA_VALUE)
                    ? onlyPart(request, limit)
                    : Body.receive(request.getInputStream(), type, limit);
            request.setAttribute(ATTRIBUTE, body);
            return body;
        } catch (IOException cut) {
            throw new Problem(
                    ProblemType.UNREADABLE, "The body did not arrive whole. Nothing was stored; send it again.");
        }
    }

    private static @Nullable String declaredType(ServletRequest request) {
        if (request instanceof ServletRequestWrapper wrapper) {
            return declaredType(wrapper.getRequest());
        }
        return FormlessRequest.isUntyped(request.getContentType()) ? null : request.getContentType();
    }

    private static Body onlyPart(HttpServletRequest request, long limit) throws IOException {
        FileItemIterator parts = new FileUpload().getItemIterator(new ServletRequestContext(request));
        if (parts.hasNext()) {
            FileItemStream part = parts.next();
            Body body = Body.receive(part.openStream(), part.getContentType(), limit);
            request.setAttribute(ATTRIBUTE, body);
            if (!parts.hasNext()) {
                return body;
            }
        }
        throw Problem.invalid("file", "a multipart body must hold one part, the file; options go in the query string");
    }

    static void discard(HttpServletRequest request) throws IOException {
        if (request.getAttribute(ATTRIBUTE) instanceof Body body) {
            body.discard();
        }
    }
}
