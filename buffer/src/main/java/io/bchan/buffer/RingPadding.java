package io.bchan.buffer;

import io.bchan.channel.WaitStrategy;

/**
 * 128 bytes between the ring's groups of fields, so that each side writes to cache lines of its
 * own. The JVM puts a superclass's fields first, which is why the ring is a chain of classes. Each
 * side's fields are longs, because a smaller field could be moved into a gap further up.
 */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
final class RingPadding {
  private RingPadding() {}

  abstract static class BeforeSender<T> extends RingSlots<T> {
    long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, a10, a11, a12, a13, a14, a15;

    BeforeSender(int n, WaitStrategy strategy) {
      super(n, strategy);
    }
  }

  abstract static class BeforeReceiver<T> extends RingSender<T> {
    long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14, b15;

    BeforeReceiver(int n, WaitStrategy strategy) {
      super(n, strategy);
    }
  }

  abstract static class AfterReceiver<T> extends RingReceiver<T> {
    long d0, d1, d2, d3, d4, d5, d6, d7, d8, d9, d10, d11, d12, d13, d14, d15;

    AfterReceiver(int n, WaitStrategy strategy) {
      super(n, strategy);
    }
  }
}
