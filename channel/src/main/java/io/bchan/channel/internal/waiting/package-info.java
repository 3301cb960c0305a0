/** How every channel, a select and the lock wait, starting at {@link Waiter}. */
@NullMarked
package io.bchan.channel.internal.waiting;

import org.jspecify.annotations.NullMarked;
