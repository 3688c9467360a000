package dev.querent.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Walks the OpenAPI file with every role. A new route is the admin's alone until it is listed here. */
class EveryRouteTest {
    private static final Api ADMIN = TestService.shared().admin();
    private static final String STUDY = "/studies/{study}";
    private static final Map<String, Set<String>> ALLOWED = Map.of(
            "annotator",
            Set.of(
                    "GET /me",
                    "GET ~/task",
                    "POST ~/queries",
                    "POST ~/labels",
                    "POST ~/corrections",
                    "POST ~/leases/extend",
                    "POST ~/leases/release",
                    "POST ~/integrations/label-studio/events",
                    "POST ~/integrations/argilla/events"),
            "viewer",
            Set.of(
                    "GET /me",
                    "GET ~",
                    "GET ~/status",
                    "GET ~/rounds",
                    "GET ~/estimate",
                    "GET ~/trajectory",
                    "GET ~/plan"));

    /** These take a code, a signature or a token of their own, and refuse a request that has none. */
    private static final Pattern OWN_PROOF = Pattern.compile("POST (/sign-in|~/integrations/[a-z-]+/events)");

    private static final SimulatedPool POOL = SimulatedPool.upload(ADMIN, 50, 12);

    private static String route(String method, String path) {
        return method.toUpperCase(Locale.ROOT) + " "
                + path.replace("/api/v1", "").replace(STUDY, "~");
    }

    private static List<String> routes() {
        return ADMIN.get("//v3/api-docs")
                .ok()
                .get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue().propertyNames().stream().map(method -> route(method, path.getKey())))
                .toList();
    }

    private static int status(Api api, String route, RemoteStudy study) {
        String[] parts = route.split(" ", 2);
        String path = parts[1].replace("~", study.path()).replaceAll("\\{\\w+}", "absent");
        return api.send(parts[0], path, parts[0].equals("GET") || parts[0].equals("DELETE") ? null : "{}")
                .status();
    }

    @Test
    void theOpenApiFileHasEveryRoute() {
        var served = new HashSet<String>();
        for (RequestMappingInfo mapping : TestService.shared()
                .bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()) {
            mapping.getPatternValues().stream()
                    .filter(path -> !path.matches("/(error|v3/api-docs.*|swagger-ui.*)"))
                    .forEach(path -> mapping.getMethodsCondition()
                            .getMethods()
                            .forEach(method -> served.add(route(method.name(), path))));
        }
        assertThat(routes()).containsExactlyInAnyOrderElementsOf(served).hasSizeGreaterThan(30);
    }

    @Test
    void withNoValidTokenEveryRouteIsClosed() {
        RemoteStudy study = POOL.study(ADMIN, 5, "");
        for (String token : Arrays.asList(null, "qt_wrong")) {
            assertThat(routes())
                    .allSatisfy(route -> assertThat(status(ADMIN.as(token), route, study))
                            .as(route)
                            .isIn(route.equals("POST /sign-in") ? 422 : 401));
            assertThat(ADMIN.as(token).get("//actuator/prometheus").status()).isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotator", "viewer"})
    void aRoleReachesItsOwnRoutesInItsOwnStudy(String role) {
        RemoteStudy own = POOL.study(ADMIN, 5, "").as(role, "a");
        RemoteStudy other = POOL.study(ADMIN, 5, "");

        assertThat(routes())
                .containsAll(ALLOWED.get(role))
                .filteredOn(route -> !route.equals("POST /sign-in"))
                .allSatisfy(route -> {
                    Set<Integer> refused = OWN_PROOF.matcher(route).matches() ? Set.of(401, 403) : Set.of(403);
                    assertThat(status(own.api(), route, own))
                            .as(route)
                            .isIn(ALLOWED.get(role).contains(route) ? Set.of(200, 202, 422) : refused);
                    if (route.contains("~")) {
                        assertThat(status(own.api(), route, other))
                                .as(route + " in another study")
                                .isIn(refused);
                    }
                });
        assertThat(own.api().get("//actuator/prometheus").status()).isEqualTo(403);
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotator", "viewer", "editor"})
    void aMonitorsTokenReachesItsBatchesAndDeletesNothing(String role) {
        RemoteMonitor own = RemoteMonitor.create(ADMIN, 5, "");
        RemoteMonitor other = RemoteMonitor.create(ADMIN, 5, "");
        RemoteStudy batch = own.add("a", RemoteMonitor.items(20, 0.5, 1));
        RemoteStudy othersBatch = other.add("a", RemoteMonitor.items(20, 0.5, 1));
        Api api = own.as(role).api();
        var allowed = new HashSet<String>();
        if (!role.equals("viewer")) {
            allowed.addAll(ALLOWED.get("annotator"));
        }
        if (!role.equals("annotator")) {
            allowed.addAll(ALLOWED.get("viewer"));
            Stream.of("", "/trend", "/estimate", "/alarms")
                    .forEach(route -> allowed.add("GET /monitors/{monitor}" + route));
        }
        if (role.equals("editor")) {
            allowed.addAll(Set.of(
                    "POST /tokens",
                    "GET /monitors/{monitor}/changes",
                    "PUT /monitors/{monitor}/batches/{name}",
                    "POST /monitors/{monitor}/batches"));
        }
        assertThat(routes())
                .containsAll(allowed)
                .filteredOn(route -> !OWN_PROOF.matcher(route).matches())
                .allSatisfy(route -> {
                    assertThat(status(api, route.replace("{monitor}", own.id()), batch))
                            .as(route)
                            .isIn(allowed.contains(route) ? Set.of(200, 202, 400, 422) : Set.of(403));
                    if (route.contains("~") || route.contains("{monitor}")) {
                        assertThat(status(api, route.replace("{monitor}", other.id()), othersBatch))
                                .as(route + " elsewhere")
                                .isEqualTo(403);
                    }
                });
    }

    @Test
    void anAdminReachesEveryRoute() {
        Api admin = ADMIN.as(
                ADMIN.post("/tokens", "{'role': 'admin'}").ok().get("token").asString());
        RemoteStudy study = POOL.study(ADMIN, 5, "");

        assertThat(routes().stream().sorted(Comparator.comparing("DELETE ~"::equals)))
                .filteredOn(route -> !OWN_PROOF.matcher(route).matches())
                .allSatisfy(route -> assertThat(status(admin, route, study))
                        .as(route)
                        .isLessThan(500)
                        .isNotIn(401, 403));
    }
}
