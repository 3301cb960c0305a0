/** Futures, publishers and subscribers, which wait for a channel without a thread. */
@NullMarked
package io.bchan.channel.internal.async;

import org.jspecify.annotations.NullMarked;
