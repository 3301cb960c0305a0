/** Lamport's ring buffer over bytes, for one sender and one receiver. */
@NullMarked
package io.bchan.interprocess.internal.lane;

import org.jspecify.annotations.NullMarked;
