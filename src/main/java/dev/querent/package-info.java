@NullMarked
package dev.querent;

import org.jspecify.annotations.NullMarked;
