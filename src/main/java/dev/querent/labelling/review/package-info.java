/** What the owner sees of the labels and the annotators. */
@NullMarked
package dev.querent.labelling.review;

import org.jspecify.annotations.NullMarked;
