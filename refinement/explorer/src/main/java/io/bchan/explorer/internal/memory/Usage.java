package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Klass;
import java.util.Arrays;
import java.util.List;

/** What any execution so far has done with one location. Each int is a set of threads. */
final class Usage {
  static final int PLAIN_READ = 0;
  static final int PLAIN_WRITE = 1;
  static final int ATOMIC_READ = 2;
  static final int ATOMIC_WRITE = 3;

  /** Those with an atomic access that is weaker than volatile. */
  static final int WEAK = 4;

  /** Those with a volatile access. */
  static final int STRONG = 5;

  /** Not empty if one of its values has been put beyond the reach of volatile reads. */
  static final int PINS = 6;

  /** Not empty if a mapping reads it, or if it is a lock that someone tests without waiting. */
  static final int WATCHED = 7;

  /** Not empty if it is one thread's count of the laps of a spin loop. */
  static final int COUNTER = 8;

  /** Not empty if it is a final field whose object is stored somewhere before it is set. */
  static final int ESCAPES = 9;

  /** The usage that allows for everything, under which nothing is reduced. */
  static final Usage ANY = any();

  final int[] threads = new int[ESCAPES + 1];

  /** What a plain access counts as. */
  final Mode plain;

  /** Whether its races are the JDK's own, and meant. */
  final boolean ofTheJdk;

  /**
   * For {@link Words}: whether an ordered access begins at this byte, and whether one covers it.
   */
  boolean beginsAWord;

  boolean continuesAWord;

  /** For {@link Isolation}: whether a thread writes it, and whose initialisers have read it. */
  boolean written;

  List<Klass> earlyReaders = List.of();

  Usage(Mode plain, boolean ofTheJdk) {
    this.ofTheJdk = ofTheJdk;
    this.plain = plain;
  }

  static int kindOf(int plainKind, Mode mode) {
    return mode == Mode.PLAIN ? plainKind : plainKind + ATOMIC_READ;
  }

  static boolean conflict(int kind, int other) {
    return ((kind | other) & 1) != 0 && (kind & other & 2) == 0;
  }

  int writers() {
    return threads[PLAIN_WRITE] | threads[ATOMIC_WRITE];
  }

  int atomics() {
    return threads[ATOMIC_READ] | threads[ATOMIC_WRITE];
  }

  int all() {
    return threads[PLAIN_READ] | threads[PLAIN_WRITE] | atomics();
  }

  /** Returns the threads with an access that could race with one of this kind. */
  int rivals(int kind) {
    return switch (kind) {
      case PLAIN_READ -> writers();
      case PLAIN_WRITE -> all();
      case ATOMIC_READ -> threads[PLAIN_WRITE];
      default -> threads[PLAIN_READ] | threads[PLAIN_WRITE];
    };
  }

  private static Usage any() {
    Usage usage = new Usage(Mode.PLAIN, false);
    Arrays.fill(usage.threads, 0, COUNTER, -1);
    return usage;
  }
}
