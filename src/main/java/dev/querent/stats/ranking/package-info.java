/**
 * U-estimation: the linear score that minimises a mean loss over all pairs of items, estimated from few labels without
 * forming the pairs (Wang, Huo, Peng and Zou, "Learning U-Statistics with Active Inference", ICML 2026).
 */
@NullMarked
package dev.querent.stats.ranking;

import org.jspecify.annotations.NullMarked;
