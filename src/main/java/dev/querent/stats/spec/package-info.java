/** What a user asks for: a study's design, its statistics, and the options of an estimate or a plan. */
@NullMarked
package dev.querent.stats.spec;

import org.jspecify.annotations.NullMarked;
