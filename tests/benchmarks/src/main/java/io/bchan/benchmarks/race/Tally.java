package io.bchan.benchmarks.race;

/** What one thread moved in one slice. */
public final class Tally {
  long sent;
  long received;

  /** The values of the messages sent, less those of the messages received. */
  long balance;

  /** The result of the thread's computing, kept so that the compiler cannot drop the work. */
  long digest;

  Tally() {}

  void sent(long count, long sum) {
    sent += count;
    balance += sum;
  }

  void received(long count, long sum) {
    received += count;
    balance -= sum;
  }

  void add(Tally other) {
    sent += other.sent;
    received += other.received;
    balance += other.balance;
  }

  /** Counts operations that begin and end on this thread. */
  void completed(long count) {
    sent += count;
    received += count;
  }
}
