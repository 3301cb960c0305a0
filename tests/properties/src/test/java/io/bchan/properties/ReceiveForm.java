package io.bchan.properties;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Every way to receive one message, so that a promise can be tried on each. */
enum ReceiveForm {
  TRY_RECEIVE,
  TRY_RECEIVE_SOME,
  POLL,
  RECEIVE,
  TIMED_RECEIVE,
  RECEIVE_SOME,
  TAKE,
  TIMED_POLL,
  TIMED_RECEIVE_SOME,
  RECEIVE_BATCH,
  SELECT;

  static final List<ReceiveForm> TRYING = List.of(TRY_RECEIVE, TRY_RECEIVE_SOME, POLL);
  static final List<ReceiveForm> WAITING =
      List.copyOf(EnumSet.complementOf(EnumSet.copyOf(TRYING)));

  /** The waiting forms that keep their turn on a guarded side. */
  static final List<ReceiveForm> IN_TURN = WAITING.subList(0, WAITING.indexOf(SELECT));

  /** Returns the message, or null if there was none. The timed forms wait for an hour. */
  <T> T receive(Channel<T> channel) throws InterruptedException {
    @SuppressWarnings("unchecked") // the channels take any array
    T[] batch = (T[]) new Object[2];
    return switch (this) {
      case TRY_RECEIVE -> channel.tryReceive();
      case TRY_RECEIVE_SOME -> channel.tryReceiveSome(batch, 1, 1) == 1 ? batch[1] : null;
      case POLL -> channel.asQueue().poll();
      case RECEIVE -> channel.receive();
      case TIMED_RECEIVE -> channel.receive(Duration.ofHours(1));
      case RECEIVE_SOME -> channel.receiveSome(batch, 1, 1) == 1 ? batch[1] : null;
      case TAKE -> channel.asQueue().take();
      case TIMED_POLL -> channel.asQueue().poll(1, TimeUnit.HOURS);
      case TIMED_RECEIVE_SOME ->
          channel.receiveSome(batch, 1, 1, Duration.ofHours(1)) == 1 ? batch[1] : null;
      case RECEIVE_BATCH ->
          channel.receiveBatch(batch, 1, 1, Duration.ofHours(1)) == 1 ? batch[1] : null;
      case SELECT -> Select.<T>create().onReceive(channel, message -> message).await();
    };
  }

  /** Returns whether this form reports a closed and empty channel by returning null. */
  boolean isPoll() {
    return this == POLL || this == TIMED_POLL;
  }
}
