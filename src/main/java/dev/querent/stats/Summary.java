package dev.querent.stats;

import dev.querent.stats.data.Vectors;
import java.util.List;

/**
 * All that an estimate needs from the whole pool, for one statistic and one set of draws. Its size grows with the
 * sample alone. It can always be made again, so its layout is no stored format.
 */
public record Summary(Vectors numbers, List<String> words) {}
