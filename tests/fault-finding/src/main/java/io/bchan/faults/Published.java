package io.bchan.faults;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.Sequencer;
import com.lmax.disruptor.SingleThreadedClaimStrategy;
import io.bchan.explorer.Factory;
import io.bchan.explorer.ThreadScenario;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscBlockingConsumerArrayQueue;
import org.jctools.queues.MpscUnboundedArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscLinkedQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A fault that a library has released.
 *
 * @param faulty the name of a jar that has it
 * @param fixed and of one that has not, if any is known
 */
record Published(String name, String faulty, @Nullable String fixed, Threads<?> threads) {
  static List<Published> all() {
    return List.of(
        new Published(
            "disruptor-119",
            "disruptor-2.10.1",
            "disruptor-2.10.4",
            Threads.of(
                Disruptor::new, d -> d.ring.publish(d.ring.next()), d -> d.barrier.waitFor(0))),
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
                Published::atTheEndOfAChunk,
                q -> holding(q, 3),
                q -> {
                  q.poll();
                  check(q.isEmpty() || q.size() > 0);
                })),
        new Published(
            "guava-2743",
            "guava-21.0",
            "guava-22.0",
            Threads.of(Published::guavaCache, Published::fillIn, Published::fillIn)),
        new Published(
            "guava-2827",
            "guava-30.1-jre",
            "guava-30.1.1-jre",
            Threads.of(
                Published::guavaCache,
                cache -> cache.get(1, () -> 1),
                cache -> cache.asMap().compute(1, (key, old) -> null))),
        new Published(
            "caffeine-193",
            "caffeine-2.9.3",
            "caffeine-3.1.8",
            Threads.of(Cached::new, Cached::refresh, Cached::change)
                .then(cached -> check(cached.cache.get(1) == cached.source))),
        new Published(
            "pool-356",
            "commons-pool2-2.6.0",
            null, // A borrower can still miss its wake-up in 2.6.1 and in 2.13.1.
            Threads.of(Published::poolThatKeepsNothing, Published::borrow, Published::borrow)));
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

  private static final class Disruptor {
    final Sequencer ring =
        new Sequencer(new SingleThreadedClaimStrategy(2), new BlockingWaitStrategy());
    final SequenceBarrier barrier = ring.newBarrier();

    Disruptor() {
      ring.setGatingSequences(new Sequence(-1));
    }
  }

  private static Cache<Integer, Integer> guavaCache() {
    Cache<Integer, Integer> cache = CacheBuilder.newBuilder().concurrencyLevel(1).build();
    cache.put(0, 0);
    return cache;
  }

  private static void fillIn(Cache<Integer, Integer> cache) {
    cache.asMap().computeIfAbsent(1, key -> 1);
  }

  private static final class Cached {
    volatile int source;
    final LoadingCache<Integer, Integer> cache =
        Caffeine.newBuilder().executor(Runnable::run).build(key -> source);

    Cached() {
      cache.put(1, 0);
    }

    /** By reflection, since the two releases declare different results. */
    void refresh() throws ReflectiveOperationException {
      Object unused = LoadingCache.class.getMethod("refresh", Object.class).invoke(cache, 1);
    }

    void change() {
      source = 1;
      cache.invalidate(1);
    }
  }

  private static GenericObjectPool<Object> poolThatKeepsNothing() {
    GenericObjectPoolConfig<Object> config = new GenericObjectPoolConfig<>();
    config.setJmxEnabled(false);
    config.setMaxTotal(1);
    config.setMaxIdle(0);
    return new GenericObjectPool<>(new NewObjects(), config);
  }

  private static final class NewObjects extends BasePooledObjectFactory<Object> {
    @Override
    public Object create() {
      return new Object();
    }

    @Override
    public PooledObject<Object> wrap(Object made) {
      return new DefaultPooledObject<>(made);
    }
  }

  private static void borrow(GenericObjectPool<Object> pool) throws Exception {
    pool.returnObject(pool.borrowObject());
  }

  static Published named(String name) {
    return Stream.concat(all().stream(), neverReleased().stream())
        .filter(fault -> fault.name.equals(name))
        .findFirst()
        .orElseThrow();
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

  private static void check(boolean met) {
    if (!met) {
      throw new AssertionError("a wrong answer");
    }
  }
}
