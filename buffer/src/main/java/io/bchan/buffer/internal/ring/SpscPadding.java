package io.bchan.buffer.internal.ring;

import io.bchan.channel.WaitStrategy;

/**
 * Keeps each side's fields on cache lines of their own, and the two sides on different pairs of
 * lines, since processors fetch them in pairs. The JVM puts a superclass's fields first, which is
 * why the ring buffer has so many superclasses. It also moves a small field into any gap further
 * up, so the small fields here fill the gaps first; a test checks the result.
 */
@SuppressWarnings({"unused", "MultiVariableDeclaration"})
final class SpscPadding {
  private SpscPadding() {}

  abstract static class BeforeSender<T> extends SpscShared<T> {
    long a0, a1, a2, a3, a4, a5, a6;
    int a7;

    BeforeSender(int n, WaitStrategy strategy, Segments segments) {
      super(n, strategy, segments);
    }
  }

  abstract static class BeforeReceiver<T> extends SpscSender<T> {
    long b0, b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14, b15;
    int b16;

    BeforeReceiver(int n, WaitStrategy strategy, Segments segments) {
      super(n, strategy, segments);
    }
  }

  abstract static class AfterReceiver<T> extends SpscReceiver<T> {
    long d0, d1, d2, d3, d4, d5, d6;
    int d7;

    AfterReceiver(int n, WaitStrategy strategy, Segments segments) {
      super(n, strategy, segments);
    }
  }
}
