package dev.querent.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.io.IOException;
import java.io.Writer;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Times an upload of ten columns over HTTP beside {@code psql \copy} of the same rows into the same table. psql gets
 * the rows ready for that table, so it has nothing to detect, check or count. Both start from a file and an empty table.
 */
public final class UploadBenchmark {
    private static final String[] TOWNS = {"Bern", "Chur", "Genève", "Lugano", "Zürich"};

    /** Median seconds. */
    public record Result(double upload, double psqlCopy) {
        public double ratio() {
            return upload / psqlCopy;
        }
    }

    private UploadBenchmark() {}

    public static void main(String[] arguments) throws Exception {
        TestService service = TestService.shared();
        Result result = run(service.admin(), service.database(), 1_000_000, 3);
        System.out.printf(
                "upload %.2f s, psql %.2f s, ratio %.2f%n", result.upload(), result.psqlCopy(), result.ratio());
        System.exit(0);
    }

    /** Needs {@code psql} on the path, and a database of its own: it empties the table of items. */
    public static Result run(Api admin, TestDatabase database, int rows, int repeats)
            throws IOException, InterruptedException {
        Path upload = Files.createTempFile("upload", ".csv");
        Path copy = Files.createTempFile("copy", ".tsv");
        try {
            write(upload, copy, rows);
            var uploads = new double[repeats + 1];
            var copies = new double[repeats + 1];
            for (int i = 0; i <= repeats; i++) {
                empty(database);
                copies[i] = copy(database, copy);
                empty(database);
                uploads[i] = upload(admin, upload, rows);
            }
            empty(database);
            return new Result(medianAfterWarmUp(uploads), medianAfterWarmUp(copies));
        } finally {
            Files.delete(upload);
            Files.delete(copy);
        }
    }

    private static void write(Path upload, Path copy, int rows) throws IOException {
        var random = new SplittableRandom(1);
        try (Writer csv = Files.newBufferedWriter(upload);
                Writer tsv = Files.newBufferedWriter(copy)) {
            csv.write("id,prediction,score,x1,x2,x3,age,visits,town,note\n");
            for (int row = 0; row < rows; row++) {
                var cells = new StringJoiner(",");
                for (int i = 0; i < 5; i++) {
                    cells.add(random.nextInt(1000) + "." + random.nextInt(1000, 10_000) + random.nextInt(1, 10));
                }
                cells.add("" + random.nextInt(18, 90)).add("" + random.nextInt(5000));
                cells.add(TOWNS[random.nextInt(TOWNS.length)]).add("note-" + random.nextInt(1_000_000));
                csv.write("item-" + row + "," + cells + "\n");
                tsv.write("0\t" + row + "\titem-" + row + "\t{" + cells + "}\n");
            }
        }
    }

    private static void empty(TestDatabase database) {
        database.sql().sql("truncate item").update();
        database.sql().sql("checkpoint").update();
    }

    private static double copy(TestDatabase database, Path file) throws IOException, InterruptedException {
        String address = database.url().replaceFirst("^jdbc:", "").replaceFirst("\\?.*", "");
        var psql = new ProcessBuilder(
                        "psql", "-Xq", "-U", database.username(), "-d", address, "-c", "\\copy item from pstdin")
                .inheritIO()
                .redirectInput(file.toFile());
        psql.environment().putAll(Map.of("PGPASSWORD", database.password(), "PGCLIENTENCODING", "UTF8"));
        long start = System.nanoTime();
        assertThat(psql.start().waitFor()).as("psql's exit code").isZero();
        return (System.nanoTime() - start) / 1e9;
    }

    private static double upload(Api admin, Path file, int rows) throws IOException, InterruptedException {
        String pool = "upload-" + Api.freshId();
        admin.post("/pools", Map.of("id", pool)).ok();
        var request = HttpRequest.newBuilder(URI.create(admin.url() + "/api/v1/pools/" + pool + "/items"))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", "Bearer " + admin.token())
                .POST(HttpRequest.BodyPublishers.ofFile(file));
        long start = System.nanoTime();
        String answer = HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(answer).contains("\"added\":" + rows);
        return seconds;
    }

    private static double medianAfterWarmUp(double[] seconds) {
        return Arrays.stream(seconds).skip(1).sorted().toArray()[(seconds.length - 1) / 2];
    }
}
