package io.bchan.properties;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import java.lang.ref.Reference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Fixtures and assertions that many tests share. */
final class Checks {
  private Checks() {}

  /** Returns from, from + 1 ... to - 1. */
  static List<Integer> numbers(int from, int to) {
    return IntStream.range(from, to).boxed().toList();
  }

  /** Sends 0, 1 ... count - 1, which must fit. */
  static Channel<Integer> fill(Channel<Integer> channel, int count) {
    for (int i = 0; i < count; i++) {
      assertThat(channel.trySend(i)).as("message %d fits", i).isTrue();
    }
    return channel;
  }

  /** Removes what the channel holds, even after a close or a cancel. */
  static <T> List<T> drain(Channel<T> channel) {
    List<T> rest = new ArrayList<>();
    channel.asQueue().drainTo(rest);
    return rest;
  }

  static void assertClosed(Call.Action call) {
    assertClosed(catchThrowable(call::run));
  }

  static void assertClosed(Throwable thrown) {
    assertThat(thrown)
        .isInstanceOf(ChannelClosedException.class)
        .hasNoCause()
        .hasMessageContaining("closed");
  }

  static void assertCancelled(Call.Action call, Throwable cause) {
    assertCancelled(catchThrowable(call::run), cause);
  }

  static void assertCancelled(Throwable thrown, Throwable cause) {
    assertThat(thrown).isInstanceOf(ChannelClosedException.class).hasMessageContaining("cancelled");
    assertThat(thrown.getCause()).isSameAs(cause);
  }

  /** Asserts that the call throws InterruptedException and clears the flag. */
  static void assertInterrupted(Call.Action call) {
    Throwable thrown = catchThrowable(call::run);
    boolean flag = Thread.interrupted();
    assertThat(thrown).isInstanceOf(InterruptedException.class);
    assertThat(flag).as("the interrupt flag afterwards").isFalse();
  }

  static void assertTakesAtLeast(Duration least, Call.Action call) throws Exception {
    long start = System.nanoTime();
    call.run();
    assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(least);
  }

  /** Asserts that nothing, and {@code holder} least of all, keeps the referents alive. */
  static void assertCollected(Map<String, ? extends Reference<?>> references, Object holder) {
    List<String> kept = new ArrayList<>(references.keySet());
    try {
      for (int i = 0; i < 20 && !kept.isEmpty(); i++) {
        LockSupport.parkNanos(i * 5_000_000L);
        System.gc();
        kept.removeIf(name -> references.get(name).refersTo(null));
      }
    } finally {
      Reference.reachabilityFence(holder);
    }
    assertThat(kept).as("still reachable").isEmpty();
  }

  static void eventually(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    for (long pause = 20_000; !condition.getAsBoolean(); pause = Math.min(2 * pause, 2_000_000)) {
      if (System.nanoTime() - start > Call.PATIENCE.toNanos()) {
        throw new AssertionError("gave up waiting until " + what);
      }
      LockSupport.parkNanos(pause);
    }
  }
}
