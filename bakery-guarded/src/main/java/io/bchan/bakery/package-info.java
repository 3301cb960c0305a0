/**
 * A fair lock, {@link io.bchan.bakery.BakeryLock}, and the channels that are built on it, {@link
 * io.bchan.bakery.BakeryChannels}.
 *
 * <p>Both serve threads in the order in which they joined the queue, and let no later thread
 * overtake them. Under heavy contention, a thread that has just had its turn may back off before it
 * joins the queue again.
 */
@NullMarked
package io.bchan.bakery;

import org.jspecify.annotations.NullMarked;
