/**
 * Classic queues and locks for the checking tools to be tried on. A constructor's arguments choose
 * the right form or plant a fault.
 *
 * <p>They are written as a user might write them, with no nullness annotations. The explorer's
 * golden files name their lines.
 */
@NullUnmarked
package io.bchan.support.corpus;

import org.jspecify.annotations.NullUnmarked;
