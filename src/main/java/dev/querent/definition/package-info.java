/** A study's request, its defaults and its checks. No SQL and no beans: the service and the command line share it. */
@NullMarked
package dev.querent.definition;

import org.jspecify.annotations.NullMarked;
