/** The lock-free channel for many threads, starting at {@link MpmcChannel}. */
@NullMarked
package io.bchan.buffer.internal.lockfree;

import org.jspecify.annotations.NullMarked;
