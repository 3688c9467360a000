/** The routes that create, show and change studies. */
@NullMarked
package dev.querent.study.api;

import org.jspecify.annotations.NullMarked;
