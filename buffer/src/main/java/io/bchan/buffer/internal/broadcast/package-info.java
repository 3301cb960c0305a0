/**
 * The parts of a broadcast. {@link io.bchan.buffer.internal.broadcast.BroadcastSender} has the
 * design.
 */
@NullMarked
package io.bchan.buffer.internal.broadcast;

import org.jspecify.annotations.NullMarked;
