package io.bchan.benchmarks.race;

/** Threads that compute and never wait, as the rest of a busy process does. */
final class Neighbours implements AutoCloseable {
  private volatile boolean closed;

  /** Keeps the compiler from dropping the work. */
  volatile long digest;

  private Neighbours() {}

  static Neighbours start(int count) {
    var neighbours = new Neighbours();
    for (int i = 0; i < count; i++) {
      Crew.daemon(neighbours::compute, "neighbour-" + i).start();
    }
    return neighbours;
  }

  private void compute() {
    long x = 0;
    while (!closed) {
      x = Parcel.work(x);
    }
    digest = x;
  }

  @Override
  public void close() {
    closed = true;
  }
}
