package io.bchan.properties;

import io.bchan.channel.Channel;
import io.bchan.channel.Select;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Every way to send one message, so that a promise can be tried on each. */
enum SendForm {
  TRY_SEND,
  TRY_SEND_SOME,
  OFFER,
  SEND,
  TIMED_SEND,
  SEND_SOME,
  PUT,
  TIMED_OFFER,
  TIMED_SEND_SOME,
  SELECT;

  static final List<SendForm> TRYING = List.of(TRY_SEND, TRY_SEND_SOME, OFFER);
  static final List<SendForm> WAITING = List.copyOf(EnumSet.complementOf(EnumSet.copyOf(TRYING)));

  /** The waiting forms that keep their turn on a guarded side. */
  static final List<SendForm> IN_TURN = WAITING.subList(0, WAITING.indexOf(SELECT));

  /** Returns whether the message was sent. The timed forms wait for an hour. */
  <T> boolean send(Channel<T> channel, T message) throws InterruptedException {
    @SuppressWarnings("unchecked") // the channels take any array
    T[] batch = (T[]) new Object[] {null, message};
    return switch (this) {
      case TRY_SEND -> channel.trySend(message);
      case TRY_SEND_SOME -> channel.trySendSome(batch, 1, 1) == 1;
      case OFFER -> channel.asQueue().offer(message);
      case SEND -> {
        channel.send(message);
        yield true;
      }
      case TIMED_SEND -> channel.send(message, Duration.ofHours(1));
      case SEND_SOME -> channel.sendSome(batch, 1, 1) == 1;
      case PUT -> {
        channel.asQueue().put(message);
        yield true;
      }
      case TIMED_OFFER -> channel.asQueue().offer(message, 1, TimeUnit.HOURS);
      case TIMED_SEND_SOME -> channel.sendSome(batch, 1, 1, Duration.ofHours(1)) == 1;
      case SELECT -> Select.<Boolean>create().onSend(channel, message, () -> true).await();
    };
  }

  boolean isBatch() {
    return this == TRY_SEND_SOME || this == SEND_SOME || this == TIMED_SEND_SOME;
  }

  /** Returns whether this form reports a closed channel by returning false. */
  boolean isOffer() {
    return this == OFFER || this == TIMED_OFFER;
  }
}
