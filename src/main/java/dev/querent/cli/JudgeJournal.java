package dev.querent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.querent.definition.items.Item;
import dev.querent.definition.items.PoolSource;
import dev.querent.definition.items.PoolView;
import dev.querent.judge.JudgeDefinition;
import dev.querent.judge.Ledger;
import dev.querent.judge.PromptTemplate;
import dev.querent.judge.Verdict;
import dev.querent.problem.Problem;
import dev.querent.stats.data.IdHash;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The command's ledger: a file with a line of JSON for each verdict, after one for the judge's definition. An answer is
 * found again by its item's id and cells, so the table may be sorted or added to between runs.
 */
final class JudgeJournal implements Ledger, AutoCloseable {
    private static final int ROWS_AT_ONCE = 20_000;

    record Line(
            String itemId,
            long shown,
            @Nullable String cell,
            @Nullable String failure,
            long tokens) {}

    private final FileChannel file;
    private final PoolSource pools;
    private final PoolView pool;
    private final List<String> shown;
    private final DoubleConsumer progress;
    private final Map<String, Line> lines = new HashMap<>();
    private long tokens;
    private int nextRow;

    JudgeJournal(Path path, JudgeDefinition definition, PoolSource pools, PoolView pool, DoubleConsumer progress)
            throws IOException {
        this.pools = pools;
        this.pool = pool;
        this.shown = PromptTemplate.of(definition.prompt(), pool).columns();
        this.progress = progress;
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
        try {
            if (file.tryLock() == null) {
                throw Problem.invalid("--out", "another judge is writing to " + Problem.quote(path.toString()));
            }
            read(path, StudyOptions.JSON.writeValueAsString(definition));
        } catch (IOException | RuntimeException refused) {
            file.close();
            throw refused;
        }
    }

    private void read(Path path, String header) throws IOException {
        byte[] bytes = Channels.newInputStream(file).readAllBytes();
        int whole = bytes.length;
        // A crash may have left half a line.
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        List<String> stored = new String(bytes, 0, whole, UTF_8).lines().toList();
        if (!stored.isEmpty() && !stored.get(0).equals(header)) {
            throw Problem.invalid(
                    "--out",
                    Problem.quote(path.toString())
                            + " holds the answers to another prompt, model or label. Choose another name, or delete that file.");
        }
        file.truncate(whole);
        if (stored.isEmpty()) {
            append(header + "\n");
        }
        stored.stream()
                .skip(1)
                .map(line -> StudyOptions.JSON.readValue(line, Line.class))
                .forEach(this::remember);
    }

    void forgetFailures() {
        lines.values().removeIf(line -> line.cell() == null);
    }

    Tally tally() {
        return new Tally(
                lines.size(),
                (int) lines.values().stream()
                        .filter(line -> line.cell() == null)
                        .count(),
                tokens);
    }

    Optional<Line> of(Item item) {
        return Optional.ofNullable(lines.get(item.id())).filter(line -> line.shown() == digest(item));
    }

    /** The pool's items, some at a time. */
    Stream<Item> items() {
        return IntStream.iterate(0, from -> from < pool.size(), from -> from + ROWS_AT_ONCE)
                .boxed()
                .flatMap(from -> itemsFrom(from).stream());
    }

    @Override
    public List<Item> unasked() {
        List<Item> items = List.of();
        for (; items.isEmpty() && nextRow < pool.size(); nextRow += ROWS_AT_ONCE) {
            items = itemsFrom(nextRow).stream()
                    .filter(item -> of(item).isEmpty())
                    .toList();
        }
        return items;
    }

    @Override
    public boolean store(List<Verdict> verdicts, @Nullable Wait wait) {
        var text = new StringBuilder();
        for (Verdict verdict : verdicts) {
            var line = new Line(
                    verdict.item().id(),
                    digest(verdict.item()),
                    verdict.cell(),
                    verdict.failure(),
                    verdict.tokens().total());
            remember(line);
            text.append(StudyOptions.JSON.writeValueAsString(line)).append('\n');
        }
        append(text.toString());
        progress.accept(Math.min(1, lines.size() / (double) pool.size()));
        return true;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private List<Item> itemsFrom(int row) {
        return pools.items(
                pool,
                IntStream.range(row, Math.min(pool.size(), row + ROWS_AT_ONCE)).toArray());
    }

    private long digest(Item item) {
        return IdHash.of(shown.stream()
                .map(column -> String.valueOf(item.data().get(column)))
                .collect(Collectors.joining("\0")));
    }

    private void remember(Line line) {
        lines.put(line.itemId(), line);
        tokens += line.tokens();
    }

    private void append(String text) {
        try {
            for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) {
                file.write(bytes);
            }
            file.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
