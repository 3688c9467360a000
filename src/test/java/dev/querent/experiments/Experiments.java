package dev.querent.experiments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Repeats the experiments of Wang, Huo, Peng and Zou (ICML 2026), and ours beside them. Each writes a Markdown table and an
 * SVG plot. All are seeded, and run on all cores.
 *
 * <p>Arguments: the data folder, the output folder, and optionally a regular expression for the experiments' names.
 */
public final class Experiments {
    private Experiments() {}

    public static void main(String[] arguments) throws IOException {
        if (arguments.length < 2 || arguments.length > 3) {
            throw new IllegalArgumentException("Give DATA_FOLDER OUTPUT_FOLDER [NAMES]");
        }
        Path output = Files.createDirectories(Path.of(arguments[1]));
        Map<String, Supplier<Comparison>> all = new Programme(Path.of(arguments[0])).byName();
        List<String> names = all.keySet().stream()
                .filter(name -> arguments.length < 3 || name.matches(arguments[2]))
                .toList();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("No experiment has such a name. They are " + all.keySet());
        }
        for (String name : names) {
            all.get(name).get().write(output, name);
        }
    }
}
