package dev.querent.judge;

import dev.querent.integration.FakeServer;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.catalina.connector.Request;

/** An OpenAI-compatible endpoint on loopback, with the replies and refusals that providers' docs describe. */
public final class StandIn extends FakeServer {
    private static final Pattern ITEM = Pattern.compile("Request (\\S+) ends");

    /** Item {@code i37} is polite with a probability of 0.37. */
    public StandIn() {
        answerWith(StandIn::usual);
    }

    public static Response usual(Request request) {
        double yes = (Integer.parseInt(item(request).substring(1)) % 99 + 0.5) / 100;
        return completion(
                yes > 0.5 ? "Yes" : "No",
                request.json().path("logprobs").asBoolean(false) ? Map.of("Yes", yes, "No", 1 - yes) : Map.of());
    }

    public static String items(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "i" + i + ",Request i" + i + " ends\n")
                .collect(Collectors.joining("", "id,text\n", ""));
    }

    public static String item(Request request) {
        return ITEM.matcher(request.body()).results().findFirst().orElseThrow().group(1);
    }

    public List<String> asked() {
        return requests().stream().map(StandIn::item).toList();
    }

    public static Response completion(String text, Map<String, Double> alternatives) {
        return choice(
                alternatives.isEmpty()
                        ? Map.of("message", Map.of("content", text), "finish_reason", "stop")
                        : Map.of(
                                "message",
                                Map.of("content", text),
                                "finish_reason",
                                "stop",
                                "logprobs",
                                Map.of("content", List.of(token(text, alternatives)))));
    }

    static Map<String, Object> token(String text, Map<String, Double> alternatives) {
        return Map.of(
                "token",
                text,
                "top_logprobs",
                alternatives.entrySet().stream()
                        .map(each -> Map.of("token", each.getKey(), "logprob", Math.log(each.getValue())))
                        .toList());
    }

    public static Response choice(Map<String, Object> choice) {
        return Response.of(
                200, Map.of("choices", List.of(choice), "usage", Map.of("prompt_tokens", 29, "completion_tokens", 1)));
    }

    public static Response error(int status, String code, String message) {
        return Response.of(status, Map.of("error", Map.of("code", code, "message", message)));
    }
}
