/** The API's conventions: bodies, paging, polling, idempotency and problems. */
@NullMarked
package dev.querent.web;

import org.jspecify.annotations.NullMarked;
