/** What a study's labels say: estimates, their course over time, plans, the sample and the audit archive. */
@NullMarked
package dev.querent.estimate;

import org.jspecify.annotations.NullMarked;
