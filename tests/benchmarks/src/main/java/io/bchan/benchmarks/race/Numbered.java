package io.bchan.benchmarks.race;

/** A message that is used again and again. Its number decides every byte of its record. */
final class Numbered {
  /** Each sender's last message in a slice. */
  static final long END = -1;

  /** In each slice, sender s counts from s in steps of this, so there are at most this many. */
  static final int STEP = 4;

  long number;

  Numbered set(long next) {
    number = next;
    return this;
  }
}
