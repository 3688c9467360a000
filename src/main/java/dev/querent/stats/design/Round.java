package dev.querent.stats.design;

import dev.querent.stats.data.Warning;
import java.util.List;

/**
 * One draw, numbered from 1.
 *
 * @param target the cumulative share of the budget, in items, that this round aimed at; no round follows one whose target
 *     is the budget
 * @param threshold t, such that the round raises each probability to min(1, t·score); infinite in a census
 * @param learner what made the scores, such as {@code uniform}, {@code column}, {@code linear} or {@code trees}
 * @param take how many items it took of each cluster that it entered; 0 where items are drawn singly
 */
public record Round(
        int number,
        int size,
        int target,
        double threshold,
        String learner,
        double tau,
        double minProbability,
        double maxProbability,
        List<Warning> warnings,
        int take) {}
