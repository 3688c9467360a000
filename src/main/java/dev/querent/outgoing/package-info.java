/** Calls to addresses that users give us, and the secrets that go with them. */
@NullMarked
package dev.querent.outgoing;

import org.jspecify.annotations.NullMarked;
