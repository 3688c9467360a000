package dev.querent.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Stream;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Headers that several capabilities put on their answers. */
public final class Responses {
    public static final String CSV = "text/csv";
    public static final String ZIP = "application/zip";

    /** Marks an answer that holds a secret, which must never be kept for an idempotent replay. */
    static final String SECRET_MARK = "Querent-Shown-Once";

    private Responses() {}

    public static <T> ResponseEntity<T> createdWithSecret(T body) {
        return ResponseEntity.status(HttpStatus.CREATED)
                .header(SECRET_MARK, "true")
                .body(body);
    }

    /** Whether the client asked for this type by name, and not JSON first. */
    public static boolean prefers(HttpServletRequest request, String type) {
        String accept = requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), "");
        int json = accept.indexOf(MediaType.APPLICATION_JSON_VALUE);
        int wanted = accept.indexOf(type);
        return wanted >= 0 && (json < 0 || wanted < json);
    }

    public static boolean acceptsJson(HttpServletRequest request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return accept == null
                || accept.isBlank()
                || Stream.of("*/*", "application/*", "json").anyMatch(accept::contains);
    }

    public static OutputStream download(HttpServletResponse response, String type, String fileName) throws IOException {
        response.setContentType(type.equals(CSV) ? CSV + ";charset=UTF-8" : type);
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(fileName).build().toString());
        return new FilterOutputStream(response.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
            }

            /** Only the route's return ends a download. A writer that is closed on a failure must not. */
            @Override
            public void close() {}
        };
    }
}
