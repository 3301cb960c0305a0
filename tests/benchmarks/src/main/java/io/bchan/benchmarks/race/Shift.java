package io.bchan.benchmarks.race;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.Objects;

/** One thread's part in one slice: what it moved, when, and at what cost. */
record Shift(Tally tally, long start, long end, long cpuNanos, long parks, long bytes) {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Works on the calling thread. The costlier a meter is to read, the further out it is read. */
  static Shift work(Lane lane, int thread, Slice slice) throws InterruptedException, IOException {
    var tally = new Tally();
    long parks = parksSoFar();
    long bytes = THREADS.getCurrentThreadAllocatedBytes();
    slice.arrive();
    long cpu = THREADS.getCurrentThreadCpuTime();
    long start = System.nanoTime();
    lane.work(thread, slice, tally);
    long end = System.nanoTime();
    cpu = THREADS.getCurrentThreadCpuTime() - cpu;
    bytes = THREADS.getCurrentThreadAllocatedBytes() - bytes;
    return new Shift(tally, start, end, cpu, parksSoFar() - parks, bytes);
  }

  private static long parksSoFar() {
    long id = Thread.currentThread().getId();
    return Objects.requireNonNull(THREADS.getThreadInfo(id)).getWaitedCount();
  }
}
