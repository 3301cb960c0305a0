package io.bchan.faults;

import static io.bchan.faults.Threads.check;

import io.bchan.explorer.Factory;
import io.bchan.explorer.ThreadScenario;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscBlockingConsumerArrayQueue;
import org.jctools.queues.MpscUnboundedArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscLinkedQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;

/** The faults of JCTools, by their issue numbers. */
final class JcToolsFaults {
  private JcToolsFaults() {}

  static List<Published> released() {
    return List.of(
        jcTools(
            "119",
            "1.1",
            "1.2.1",
            Threads.of(
                () -> new SpscUnboundedArrayQueue<Integer>(4),
                q -> q.offer(1),
                q -> check(q.isEmpty() || q.poll() != null))),
        jcTools(
            "179",
            "1.2.1",
            "2.0.2",
            Threads.of(
                () -> holding(new MpmcArrayQueue<>(2), 2),
                q -> check(q.poll() != null && q.offer(3)),
                Queue::poll)),
        jcTools(
            "292",
            "3.0.0",
            "3.1.0",
            Threads.of(
                SpscLinkedQueue<Integer>::new,
                q -> q.offer(1),
                q -> check(q.poll() == null || q.isEmpty()))),
        jcTools("294-mpmc", "3.0.0", "3.1.0", peeking(() -> new MpmcArrayQueue<>(2))),
        jcTools("294-spmc", "3.0.0", "3.1.0", peeking(() -> new SpmcArrayQueue<>(2))),
        jcTools(
            "297",
            "3.0.0",
            "3.1.0",
            Threads.of(
                () -> holding(new SpscArrayQueue<>(4), 4),
                q -> check(!q.offer(5) || q.size() <= 4),
                Queue::poll)),
        jcTools(
            "336",
            "3.2.0",
            "3.3.0",
            Threads.of(
                () -> new MpscBlockingConsumerArrayQueue<Integer>(4),
                q -> q.offer(1),
                q -> {
                  if (q.poll(1, TimeUnit.MICROSECONDS) == null) {
                    q.poll(1, TimeUnit.MICROSECONDS);
                  }
                })),
        jcTools(
            "355",
            "3.3.0",
            "4.0.1",
            Threads.of(
                JcToolsFaults::atTheEndOfAChunk,
                q -> holding(q, 3),
                q -> {
                  q.poll();
                  check(q.isEmpty() || q.size() > 0);
                })));
  }

  /** Faults that were mended before any release had them, so that both jars must pass. */
  static List<Published> neverReleased() {
    return List.of(
        jcTools(
            "247",
            "3.0.0",
            "3.1.0",
            Threads.of(
                () -> new MpscBlockingConsumerArrayQueue<Integer>(4),
                q -> {
                  try {
                    q.take();
                  } catch (InterruptedException e) {
                    check(q.poll() == null);
                  }
                },
                q -> ThreadScenario.threadAt(0).interrupt())),
        jcTools(
            "339",
            "3.2.0",
            "3.3.0",
            Threads.of(
                () -> new MpscBlockingConsumerArrayQueue<Integer>(4),
                q -> q.fill(() -> 1, 1),
                q -> q.poll(1, TimeUnit.MICROSECONDS))));
  }

  private static Published jcTools(String issue, String faulty, String fixed, Threads<?> threads) {
    return new Published(
        "jctools-" + issue, "jctools-core-" + faulty, "jctools-core-" + fixed, threads);
  }

  /** Message 2 is never the head, but it takes the slot of 0. */
  private static Threads<Queue<Integer>> peeking(Factory<Queue<Integer>> factory) {
    return Threads.of(
        () -> holding(factory.create(), 2),
        q -> check(!Integer.valueOf(2).equals(q.peek())),
        q -> check(q.poll() != null && q.offer(2)));
  }

  private static Queue<Integer> atTheEndOfAChunk() {
    Queue<Integer> queue = new MpscUnboundedArrayQueue<>(2);
    for (int i = 0; i < 2; i++) {
      holding(queue, 1).poll();
    }
    return queue;
  }

  private static Queue<Integer> holding(Queue<Integer> queue, int count) {
    for (int i = 0; i < count; i++) {
      queue.offer(i);
    }
    return queue;
  }
}
