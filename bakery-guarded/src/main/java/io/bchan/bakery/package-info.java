/** Lamport's bakery lock, and the channels that it guards: first come, first served. */
@NullMarked
package io.bchan.bakery;

import org.jspecify.annotations.NullMarked;
