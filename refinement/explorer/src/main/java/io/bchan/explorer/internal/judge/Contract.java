package io.bchan.explorer.internal.judge;

/**
 * What a surveyed queue is held to.
 *
 * @param least it refuses no message while it holds fewer
 * @param most it never holds more; {@link QueueRules#UNBOUNDED} if there is no such number
 * @param fifo whether messages leave in the order in which they came
 * @param relaxed whether a call may be refused for any reason while another is in flight
 */
public record Contract(int least, int most, boolean fifo, boolean relaxed) {}
