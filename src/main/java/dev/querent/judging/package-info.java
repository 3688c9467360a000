/** The judges of stored pools: their routes, their jobs and their answers. */
@NullMarked
package dev.querent.judging;

import org.jspecify.annotations.NullMarked;
