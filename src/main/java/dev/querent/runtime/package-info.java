/** What the whole service shares: its limits, data folder, secrets and safe logs. */
@NullMarked
package dev.querent.runtime;

import org.jspecify.annotations.NullMarked;
