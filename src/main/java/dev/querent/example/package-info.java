/** Simulated pools to try the service on. */
@NullMarked
package dev.querent.example;

import org.jspecify.annotations.NullMarked;
