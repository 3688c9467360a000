package dev.querent.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes every table of docs/results.md, and writes each between its two marks there. All are seeded, and run on all cores.
 *
 * <p>Arguments: the data folder, and optionally a regular expression for the tables' names.
 */
public final class Experiments {
    private static final Path PAGE = Path.of("docs/results.md");

    private Experiments() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 1 || arguments.length > 2) {
            throw new IllegalArgumentException("Give DATA_FOLDER [NAMES]");
        }
        Map<String, Supplier<Table>> all = new Programme(Path.of(arguments[0])).byName();
        List<String> names = all.keySet().stream()
                .filter(name -> arguments.length < 2 || name.matches(arguments[1]))
                .toList();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("No table has such a name. They are " + all.keySet());
        }
        for (String name : names) {
            long start = System.nanoTime();
            String table = all.get(name).get().toString();
            Matcher place = Pattern.compile("(?s)(?<=<!-- %s -->\n).*?(?=<!-- end -->)".formatted(name))
                    .matcher(Files.readString(PAGE));
            if (!place.find()) {
                throw new IllegalStateException(PAGE + " has no place for " + name);
            }
            Files.writeString(PAGE, place.replaceFirst(Matcher.quoteReplacement("\n" + table + "\n")));
            System.out.printf(Locale.ROOT, "%s took %.0f s%n", name, (System.nanoTime() - start) / 1e9);
        }
    }
}
