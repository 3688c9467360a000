/** Completes the OpenAPI file that springdoc derives from the routes, so that clients can be generated from it. */
@NullMarked
package dev.querent.openapi;

import org.jspecify.annotations.NullMarked;
