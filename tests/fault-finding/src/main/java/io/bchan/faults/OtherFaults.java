package io.bchan.faults;

import static io.bchan.faults.Threads.check;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.Sequencer;
import com.lmax.disruptor.SingleThreadedClaimStrategy;
import java.util.List;
import org.apache.commons.pool2.BasePooledObjectFactory;
import org.apache.commons.pool2.PooledObject;
import org.apache.commons.pool2.impl.DefaultPooledObject;
import org.apache.commons.pool2.impl.GenericObjectPool;
import org.apache.commons.pool2.impl.GenericObjectPoolConfig;

/** The faults of the Disruptor, Guava, Caffeine and Commons Pool, by their issue numbers. */
final class OtherFaults {
  private OtherFaults() {}

  static List<Published> released() {
    return List.of(
        new Published(
            "disruptor-119",
            "disruptor-2.10.1",
            "disruptor-2.10.4",
            Threads.of(
                Disruptor::new, d -> d.ring.publish(d.ring.next()), d -> d.barrier.waitFor(0))),
        new Published(
            "guava-2743",
            "guava-21.0",
            "guava-22.0",
            Threads.of(OtherFaults::guavaCache, OtherFaults::fillIn, OtherFaults::fillIn)),
        new Published(
            "guava-2827",
            "guava-30.1-jre",
            "guava-30.1.1-jre",
            Threads.of(
                OtherFaults::guavaCache,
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
            Threads.of(
                OtherFaults::poolThatKeepsNothing, OtherFaults::borrow, OtherFaults::borrow)));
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
}
