/**
 * Estimands that solve "the pool's mean of ψ(θ) = 0", over items or pairs of items: the U-estimation of Wang, Huo, Peng and Zou
 * (ICML 2026). A model gives its ψ as an {@link dev.querent.stats.equation.EstimatingFunction}; the solver and the sandwich are shared.
 */
@NullMarked
package dev.querent.stats.equation;

import org.jspecify.annotations.NullMarked;
