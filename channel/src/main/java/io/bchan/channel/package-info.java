/**
 * The interfaces that bchan's channels implement. A channel is a bounded queue that can also be
 * closed.
 *
 * <p>Start at {@link io.bchan.channel.Channel}. Its sending methods are declared in {@link
 * io.bchan.channel.Sender}, and its receiving methods in {@link io.bchan.channel.Receiver}. A
 * {@link io.bchan.channel.Select} waits on several channels at once.
 */
@NullMarked
package io.bchan.channel;

import org.jspecify.annotations.NullMarked;
