package io.bchan.channel.internal.waiting;

/**
 * A callback that only hands its work to an executor, so that it may be long before it uses its
 * wake-up. A {@link WaitQueue} sets it aside, and it must join anew for another.
 */
public interface Deferred extends Runnable {}
