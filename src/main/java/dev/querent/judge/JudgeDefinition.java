package dev.querent.judge;

import dev.querent.stats.data.LabelScale;

/**
 * What a judge asks, and of whom. Answers under one definition are never mixed with those under another.
 *
 * @param maxAnswerTokens where the model is cut off
 */
public record JudgeDefinition(String url, String model, String prompt, LabelScale label, int maxAnswerTokens) {}
