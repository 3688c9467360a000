/** Links studies to annotation platforms. What is particular to a platform is in its subpackage. */
@NullMarked
package dev.querent.integration;

import org.jspecify.annotations.NullMarked;
