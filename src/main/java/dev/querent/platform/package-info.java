/** What every capability stands on: the database, problems, request bodies, idempotency, paging and jobs. */
@NullMarked
package dev.querent.platform;

import org.jspecify.annotations.NullMarked;
