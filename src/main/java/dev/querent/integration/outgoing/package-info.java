/** Calls to addresses that users give us, and the secrets that go with them. */
@NullMarked
package dev.querent.integration.outgoing;

import org.jspecify.annotations.NullMarked;
