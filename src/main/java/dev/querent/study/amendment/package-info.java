/** Changes a running study's model, items, task or budget. */
@NullMarked
package dev.querent.study.amendment;

import org.jspecify.annotations.NullMarked;
