/** The ring buffer for one sender and one receiver, starting at {@link SpscChannel}. */
@NullMarked
package io.bchan.buffer.internal.ring;

import org.jspecify.annotations.NullMarked;
