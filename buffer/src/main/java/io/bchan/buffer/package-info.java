/**
 * Factories for channels between the threads of one JVM.
 *
 * <ul>
 *   <li>{@link io.bchan.buffer.LockFreeChannels} are for any number of threads. Use them if you are
 *       not sure.
 *   <li>{@link io.bchan.buffer.FGBBuf} is the fastest channel, for one sender and one receiver.
 *   <li>{@link io.bchan.buffer.ChannelBuilder} chooses among those, and can make a channel drop
 *       messages or bound their total size.
 *   <li>{@link io.bchan.buffer.Broadcast} gives every message to each of several receivers.
 *   <li>{@link io.bchan.buffer.Pipeline} runs stages in parallel, and manages their threads and
 *       channels for you.
 * </ul>
 */
@NullMarked
package io.bchan.buffer;

import org.jspecify.annotations.NullMarked;
