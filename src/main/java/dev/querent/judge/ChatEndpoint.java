package dev.querent.judge;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolView;
import dev.querent.outgoing.CallFailure;
import dev.querent.outgoing.OutgoingCalls;
import dev.querent.problem.Problem;
import dev.querent.stats.data.LabelScale;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Asks {@code /chat/completions} about one item at a time. Threads may share it. */
public final class ChatEndpoint {
    /** A model may reason for long, or run on a slow machine. */
    private static final Duration TIMEOUT = Duration.ofSeconds(170);

    /** For a server that does not count tokens. */
    private static final int CHARACTERS_PER_TOKEN = 4;

    /** Ways to ask for less, for a model that refuses what is asked. Each is tried once, when a refusal names its field. */
    private enum Concession {
        FEWER_ALTERNATIVES("top_logprobs"),
        NO_PROBABILITIES("logprobs"),
        NEWER_LIMIT("max_tokens"),
        OWN_TEMPERATURE("temperature");

        final String field;

        Concession(String field) {
            this.field = field;
        }
    }

    private final JudgeDefinition definition;
    private final PromptTemplate template;
    private final AnswerReader reader;
    private final OutgoingCalls calls;
    private final @Nullable String key;
    private final Set<Concession> conceded = ConcurrentHashMap.newKeySet();

    public ChatEndpoint(JudgeDefinition definition, PoolView pool, @Nullable String key, OutgoingCalls calls) {
        this.definition = definition;
        this.template = PromptTemplate.of(definition.prompt(), pool);
        this.reader = new AnswerReader(definition.label());
        this.calls = calls;
        this.key = key == null || key.isBlank() ? null : key.strip();
    }

    /** All that the model is sent. */
    String prompt(Item item) {
        return template.about(item) + "\n\n" + reader.instruction();
    }

    Outcome ask(Item item) {
        String prompt = prompt(item);
        try {
            while (true) {
                Set<Concession> made = Set.copyOf(conceded);
                OutgoingCalls.Reply reply = calls.send(
                        "POST",
                        address(),
                        key == null ? Map.of() : Map.of("Authorization", "Bearer " + key),
                        request(prompt, made),
                        TIMEOUT);
                JsonNode body = parsed(reply.body());
                ProviderError error = ProviderError.in(reply, body, key).orElse(null);
                if (error == null) {
                    return read(item, prompt, body);
                }
                Optional<Concession> next = Stream.of(Concession.values())
                        .filter(concession -> !made.contains(concession) && error.objectsTo(concession.field))
                        .findFirst();
                if (next.isEmpty()) {
                    return error.about(item);
                }
                conceded.add(next.get());
            }
        } catch (CallFailure failure) {
            return new Outcome.Fault(failure.detail(), Duration.ZERO);
        }
    }

    private URI address() {
        return URI.create(
                definition.url().replaceFirst("(?:/chat/completions)?/*(\\?[^#]*)?(?:#.*)?$", "/chat/completions$1"));
    }

    private String request(String prompt, Set<Concession> made) {
        ObjectNode body = JsonMapper.shared().createObjectNode().put("model", definition.model());
        body.putArray("messages").addObject().put("role", "user").put("content", prompt);
        body.put(
                made.contains(Concession.NEWER_LIMIT) ? "max_completion_tokens" : "max_tokens",
                definition.maxAnswerTokens());
        if (!made.contains(Concession.OWN_TEMPERATURE)) {
            body.put("temperature", 0);
        }
        if (!made.contains(Concession.NO_PROBABILITIES) && definition.label().type() != LabelScale.Type.CATEGORY) {
            body.put("logprobs", true).put("top_logprobs", made.contains(Concession.FEWER_ALTERNATIVES) ? 5 : 20);
        }
        return body.toString();
    }

    private Outcome read(Item item, String prompt, JsonNode body) {
        JsonNode choice = body.at("/choices/0");
        if (!choice.isObject()) {
            return new Outcome.Fault(
                    "The reply is no chat completion. Check the URL, which often ends in /v1.", Duration.ZERO);
        }
        JsonNode content = choice.at("/message/content");
        String answer = content.isArray()
                ? content.valueStream()
                        .map(part -> part.path("text").asString(""))
                        .collect(Collectors.joining())
                : content.asString("");
        String refusal = choice.at("/message/refusal").asString("");
        String ending = choice.path("finish_reason").asString("");
        String cell = reader.cell(answer, choice.at("/logprobs/content")).orElse(null);
        String failure = !refusal.isBlank() || ending.equals("content_filter")
                ? "The model refused. " + refusal
                : ending.equals("length")
                        ? "The answer was cut off. A model that reasons needs a higher maxAnswerTokens."
                        : cell == null ? "The answer cannot be read as a label: " + Problem.quote(answer) : null;
        var tokens = new Verdict.Tokens(
                Math.max(0, body.at("/usage/prompt_tokens").asLong(1 + prompt.length() / CHARACTERS_PER_TOKEN)),
                Math.max(0, body.at("/usage/completion_tokens").asLong(1 + answer.length() / CHARACTERS_PER_TOKEN)));
        return new Outcome.Settled(new Verdict(
                item,
                answer,
                failure == null ? cell : null,
                failure == null ? null : ProviderError.shortened(failure),
                tokens));
    }

    private static JsonNode parsed(String body) {
        try {
            return JsonMapper.shared().readTree(body);
        } catch (JacksonException notJson) {
            return JsonMapper.shared().missingNode();
        }
    }
}
