package io.bchan.channel.internal;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.internal.select.Notices;
import io.bchan.channel.internal.view.Contents;
import io.bchan.channel.internal.view.RefusedMessages;
import io.bchan.channel.internal.view.Removals;
import org.jspecify.annotations.Nullable;

/** A channel that adds to another's sends and receives, and leaves looking at it to that one. */
public abstract class ForwardingChannel<T> extends AbstractChannel<T> {
  /** Where the messages are. */
  protected final AbstractChannel<T> inner;

  /** For subclasses. */
  protected ForwardingChannel(AbstractChannel<T> inner) {
    this.inner = inner;
  }

  @Override
  public final int capacity() {
    return inner.capacity();
  }

  @Override
  public final int sizeInSlots() {
    return inner.sizeInSlots();
  }

  @Override
  public final boolean isClosed() {
    return inner.isClosed();
  }

  @Override
  public final @Nullable Throwable cancellation() {
    return inner.cancellation();
  }

  @Override
  public final ChannelClosedException closedException() {
    return inner.closedException();
  }

  @Override
  public void close() {
    inner.close();
  }

  @Override
  public void closeExceptionally(Throwable cause) {
    inner.closeExceptionally(cause);
  }

  @Override
  public void cancel(Throwable cause) {
    inner.cancel(cause);
  }

  @Override
  public boolean hasParkedSender() {
    return inner.hasParkedSender();
  }

  @Override
  public final Notices notices() {
    return inner.notices();
  }

  @Override
  public final Contents<T> contents() {
    return inner.contents();
  }

  @Override
  public final Removals<T> removals() {
    return inner.removals();
  }

  @Override
  public final RefusedMessages<T> refused() {
    return inner.refused();
  }
}
