package dev.querent.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.runtime.Secrets;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.ServletWebRequest;

/** Answers for routes that clients poll. */
public final class Polling {
    private Polling() {}

    /** An ETag from what an answer depends on, and the query string that asked for it. */
    public static String tag(HttpServletRequest request, Object... inputs) {
        byte[] digest = Secrets.digest(request.getQueryString() + "\n" + Arrays.toString(inputs));
        return '"' + HexFormat.of().formatHex(digest, 0, 12) + '"';
    }

    public static boolean isKnown(HttpServletRequest request, String tag) {
        return new ServletWebRequest(request).checkNotModified(tag);
    }

    /** 304 if the client has this tag, in which case the body is never made. */
    public static <T> ResponseEntity<T> unlessKnown(HttpServletRequest request, String tag, Supplier<T> body) {
        return isKnown(request, tag) ? notModified(tag) : fresh(tag, body.get());
    }

    public static <T> ResponseEntity<T> notModified(String tag) {
        return ResponseEntity.status(HttpStatus.NOT_MODIFIED).eTag(tag).build();
    }

    public static <T> ResponseEntity<T> fresh(String tag, T body) {
        return ResponseEntity.ok().eTag(tag).body(body);
    }

    /** Tells the client to come back, as work on the whole pool has to end first. */
    public static void notYet(HttpServletResponse response) throws IOException {
        response.setStatus(HttpStatus.ACCEPTED.value());
        response.setHeader(HttpHeaders.RETRY_AFTER, "2");
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        response.getOutputStream().write("{\"state\":\"preparing\"}".getBytes(UTF_8));
    }

    /** Tries until there is a result or the time is up, soon at first and then less often. */
    public static <T> Optional<T> await(Duration patience, Supplier<Optional<T>> attempt) {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<T> result = attempt.get();
        for (long pause = 10; result.isEmpty() && System.nanoTime() < deadline; pause = Math.min(200, pause * 3 / 2)) {
            try {
                Thread.sleep(pause);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
                break;
            }
            result = attempt.get();
        }
        return result;
    }
}
