package dev.querent.outgoing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.problem.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.NoRouteToHostException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.hc.client5.http.ConnectTimeoutException;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.net.URIBuilder;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** The one way out of the service. A call has a deadline, follows no redirect, and is never repeated by itself. */
@Component
@EnableConfigurationProperties(OutgoingSettings.class)
public final class OutgoingCalls implements Closeable {
    private static final int MAX_URL_LENGTH = 2000;
    private static final Pattern UNDERSCORED_HOST = Pattern.compile("[\\w.-]+(?::(\\d{1,5}))?");
    private static final int MAX_ANSWER_BYTES = 32 << 20;
    private static final int MAX_CONNECTIONS = 512;
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    private final AddressGuard guard;
    private final Duration timeout;
    private final CloseableHttpClient http;
    private final ScheduledThreadPoolExecutor deadlines = new ScheduledThreadPoolExecutor(1);

    public record Reply(int status, String body, @Nullable String retryAfter) {
        public boolean succeeded() {
            return status / 100 == 2;
        }

        /** What {@code Retry-After} asks for, as seconds or as a date, up to a day; zero if it asks for nothing. */
        public Duration askedWait(Instant now) {
            Instant date = retryAfter == null ? null : DateUtils.parseStandardDate(retryAfter);
            Duration asked = retryAfter != null && retryAfter.matches("\\d{1,9}(\\.\\d+)?")
                    ? Duration.ofMillis((long) Math.ceil(1000 * Double.parseDouble(retryAfter)))
                    : date == null || date.isBefore(now) ? Duration.ZERO : Duration.between(now, date);
            return Collections.min(List.of(asked, LONGEST_WAIT));
        }
    }

    /** For a command, whose user is its operator: the host that they name may be a private one. */
    public static OutgoingCalls to(URI url) {
        return new OutgoingCalls(
                new OutgoingSettings(List.of(hostOf(url)), Duration.ofSeconds(30), Duration.ZERO, List.of()));
    }

    OutgoingCalls(OutgoingSettings settings) {
        guard = new AddressGuard(settings.allow());
        timeout = settings.timeout();
        deadlines.setRemoveOnCancelPolicy(true);
        // The guard judges the very addresses that are connected to, so a name cannot change its answer in between.
        var connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(new SystemDefaultDnsResolver() {
                    @Override
                    public InetAddress[] resolve(String host) throws UnknownHostException {
                        return permittedAddresses(host);
                    }
                })
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(timeout.dividedBy(3)))
                        .build())
                .setMaxConnPerRoute(MAX_CONNECTIONS)
                .setMaxConnTotal(MAX_CONNECTIONS);
        http = HttpClients.custom()
                .setConnectionManager(connections.build())
                // A kept connection may have been closed, and a call that fails on it would be in doubt.
                .setConnectionReuseStrategy((request, response, context) -> false)
                .setRoutePlanner(new org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner(null))
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .setUserAgent("Querent")
                .build();
    }

    /** Checks the form of a URL in a request's field. */
    public static URI parse(String field, String url) {
        try {
            var uri = new URI(url.strip());
            if (url.length() <= MAX_URL_LENGTH
                    && ("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
                    && isHostAndPort(uri)) {
                return URI.create(uri.toASCIIString());
            }
        } catch (URISyntaxException e) {
            throw Problem.invalid(field, "is not a URL: " + e.getReason());
        }
        throw Problem.invalid(field, "must be an http or https URL with a host, and with no user name or password");
    }

    /** The JDK finds no host in a name with an underscore, which containers often have. The HTTP client does. */
    private static boolean isHostAndPort(URI uri) {
        Matcher named = UNDERSCORED_HOST.matcher(String.valueOf(uri.getRawAuthority()));
        return uri.getHost() != null
                ? uri.getUserInfo() == null && uri.getPort() <= 0xffff
                : uri.getRawAuthority() != null
                        && named.matches()
                        && (named.group(1) == null || Integer.parseInt(named.group(1)) <= 0xffff);
    }

    private static String hostOf(URI uri) {
        return new URIBuilder(uri).getHost();
    }

    /** Also refuses a URL that could not be called now, without calling it. */
    public URI permitted(String field, String url) {
        URI uri = parse(field, url);
        try {
            permittedAddresses(hostOf(uri));
            return uri;
        } catch (UnknownHostException e) {
            throw Problem.invalid(field, "the host " + hostOf(uri) + " is not known");
        } catch (CallFailure refusal) {
            throw Problem.invalid(field, refusal.detail());
        }
    }

    private InetAddress[] permittedAddresses(String host) throws UnknownHostException {
        InetAddress[] addresses = InetAddress.getAllByName(host);
        for (InetAddress address : addresses) {
            guard.check(host, address);
        }
        return addresses;
    }

    /** Throws a {@link CallFailure} if no whole answer comes. */
    public Reply send(String method, URI url, Map<String, String> headers, @Nullable String json) {
        return send(method, url, headers, json, timeout);
    }

    /** The same, for a call that may take longer than most. */
    public Reply send(String method, URI url, Map<String, String> headers, @Nullable String json, Duration limit) {
        var request = new HttpUriRequestBase(method, url);
        headers.forEach(request::setHeader);
        if (json != null) {
            request.setEntity(new ByteArrayEntity(json.getBytes(UTF_8), ContentType.create("application/json")));
        }
        // A time-out on each read would not stop an answer that trickles.
        Future<Boolean> deadline = deadlines.schedule(request::cancel, limit.toMillis(), TimeUnit.MILLISECONDS);
        try {
            return http.execute(request, response -> read(request, response));
        } catch (UnknownHostException | ConnectException | NoRouteToHostException | ConnectTimeoutException e) {
            throw CallFailure.refused(
                    "Cannot connect to " + url.getAuthority() + ". Check the URL, and that the server is up.");
        } catch (SSLHandshakeException | SSLPeerUnverifiedException e) {
            throw CallFailure.refused(
                    "No trusted TLS connection to " + url.getAuthority() + ". Check its certificate.");
        } catch (IOException | IllegalStateException e) {
            throw CallFailure.inDoubt(url.getAuthority()
                    + (request.isCancelled() ? " did not answer in time." : " broke off the connection."));
        } finally {
            deadline.cancel(false);
        }
    }

    private static Reply read(HttpUriRequestBase request, ClassicHttpResponse response) throws IOException {
        byte[] body = response.getEntity() == null
                ? new byte[0]
                : response.getEntity().getContent().readNBytes(MAX_ANSWER_BYTES + 1);
        if (body.length > MAX_ANSWER_BYTES) {
            request.cancel();
            throw CallFailure.inDoubt("The answer is larger than " + MAX_ANSWER_BYTES + " bytes.");
        }
        Header retryAfter = response.getFirstHeader(HttpHeaders.RETRY_AFTER);
        return new Reply(
                response.getCode(), new String(body, UTF_8), retryAfter == null ? null : retryAfter.getValue());
    }

    @Override
    public void close() throws IOException {
        deadlines.shutdownNow();
        http.close();
    }
}
