package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.AGRONA_MPMC;
import static io.bchan.benchmarks.queues.Kind.AGRONA_MPSC;
import static io.bchan.benchmarks.queues.Kind.CONVERSANT_MPMC;
import static io.bchan.benchmarks.queues.Kind.DISRUPTOR_MPSC;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPMC;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPSC;
import static io.bchan.benchmarks.queues.Kind.KOTLIN;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPMC;
import static io.bchan.benchmarks.queues.Kind.LOCK_FREE_MPSC;
import static io.bchan.benchmarks.race.Traffic.FRESH;

import io.bchan.benchmarks.queues.Kind;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The lock-free channels in a long-lived JVM. */
record LockFreeRows(Catalogue rows) {
  void add() {
    rows.section("Long-lived LockFreeChannels, try forms, by senders:receivers:capacity");
    for (int capacity : List.of(1000, 50_000)) {
      tries(1, 1, capacity);
      tries(3, 1, capacity);
      tries(2, 2, capacity);
      tries(4, 4, capacity);
    }

    rows.section("Long-lived LockFreeChannels, send and receive");
    for (int capacity : List.of(16, 1000, 50_000)) {
      Target target = capacity == 16 ? Target.LEVEL : Target.times(2);
      sends("block", LOCK_FREE_MPMC, 1, 1, capacity, target, ABQ, LBQ);
      sends("block", LOCK_FREE_MPMC, 4, 4, capacity, target, ABQ, LBQ);
      sends("block", LOCK_FREE_MPSC, 64, 1, capacity, target, ABQ, LBQ);
    }

    rows.section("Long-lived mpmc of 1000, put and take through asQueue");
    puts(8, 1);
    puts(1, 8);
    puts(4, 4);

    rows.section("Long-lived mpsc of 1024, batches of 256 received (drain) or also sent (batch)");
    batches("free-drain-1:1", 1, true, 3);
    batches("free-drain-3:1", 3, true, 2);
    batches("free-batch-1:1", 1, false, 2);
    batches("free-batch-3:1", 3, false, 1);

    rows.section("A ThreadPoolExecutor of 4 with small tasks, and 10,000 virtual threads");
    rows.rate("free-pool-1:4", Target.LEVEL, k -> Subjects.pooling(k, 1), LOCK_FREE_MPMC, ABQ, LBQ);
    rows.rate("free-pool-4:4", Target.LEVEL, k -> Subjects.pooling(k, 4), LOCK_FREE_MPMC, ABQ, LBQ);
    for (int receivers : List.of(1, 5000)) {
      int senders = 10_000 - receivers;
      String name = "free-virtual-" + senders + ":" + receivers;
      Function<Kind, Subject> work = kind -> Subjects.swarming(kind, senders, receivers);
      rows.rate(name, Target.LEVEL, work, LOCK_FREE_MPMC, ABQ, LBQ);
    }

    rows.section("LockFreeChannels against other libraries, capacity 1024, at 2:2 or 3:1");
    for (Kind peer : List.of(CONVERSANT_MPMC, DISRUPTOR_MPSC, KOTLIN)) {
      boolean many = peer != DISRUPTOR_MPSC;
      Kind ours = many ? LOCK_FREE_MPMC : LOCK_FREE_MPSC;
      int senders = many ? 2 : 3;
      int receivers = many ? 2 : 1;
      String library = peer.label().split("-", -1)[0];
      Function<Kind, Subject> tries = k -> Subjects.trying(k, 1024, FRESH, senders, receivers);
      Function<Kind, Subject> waits = k -> Subjects.sending(k, 1024, FRESH, senders, receivers);
      rows.rate("free-" + library + "-try", null, tries, ours, peer);
      rows.rate("free-" + library + "-block", null, waits, ours, peer);
    }

    rows.section("LockFreeChannels from 2 to 256 threads, send and receive");
    for (int pairs : List.of(1, 4, 16, 64, 128)) {
      sends("crowd", LOCK_FREE_MPMC, pairs, pairs, 1024, null, ABQ, LBQ);
    }
    sends("crowd", LOCK_FREE_MPSC, 255, 1, 1024, null, ABQ, LBQ);
  }

  private void tries(int senders, int receivers, int capacity) {
    String name = name("try", senders, receivers, capacity);
    Function<Kind, Subject> work = k -> Subjects.trying(k, capacity, FRESH, senders, receivers);
    if (receivers == 1) {
      rows.rate(name, Target.times(2), work, LOCK_FREE_MPSC, JCTOOLS_MPSC, AGRONA_MPSC);
    } else {
      rows.rate(name, Target.times(2), work, LOCK_FREE_MPMC, JCTOOLS_MPMC, AGRONA_MPMC);
    }
  }

  private void puts(int senders, int receivers) {
    Function<Kind, Subject> work = k -> Subjects.putting(k, 1000, FRESH, senders, receivers);
    String name = "free-put-" + senders + ":" + receivers;
    rows.rate(name, Target.times(3), work, LOCK_FREE_MPMC, ABQ, LBQ);
  }

  /** Adds a row with an Object[] for each batch, and one with a Message[]. */
  private void batches(String name, int senders, boolean singly, double ratio) {
    Function<Kind, Subject> untyped = k -> Subjects.draining(k, senders, singly, false);
    Function<Kind, Subject> typed = k -> Subjects.draining(k, senders, singly, true);
    rows.rate(name, Target.times(ratio), untyped, LOCK_FREE_MPSC, JCTOOLS_MPSC);
    rows.rate(name + "-typed", null, typed, LOCK_FREE_MPSC, JCTOOLS_MPSC);
  }

  private void sends(
      String what,
      Kind ours,
      int senders,
      int receivers,
      int capacity,
      @Nullable Target target,
      Kind... peers) {
    Function<Kind, Subject> work = k -> Subjects.sending(k, capacity, FRESH, senders, receivers);
    rows.rate(name(what, senders, receivers, capacity), target, work, ours, peers);
  }

  private static String name(String what, int senders, int receivers, int capacity) {
    return "free-" + what + "-" + senders + ":" + receivers + ":" + capacity;
  }
}
