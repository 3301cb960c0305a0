package io.bchan.libraries;

import ch.qos.logback.core.AsyncAppenderBase;
import ch.qos.logback.core.ContextBase;
import ch.qos.logback.core.read.ListAppender;
import com.codahale.metrics.MetricRegistry;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import com.zaxxer.hikari.util.ConcurrentBag;
import dev.failsafe.Bulkhead;
import io.bchan.explorer.Action;
import io.bchan.explorer.Expectation;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Factory;
import io.bchan.explorer.Scenario;
import io.github.bucket4j.Bucket;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.grpc.SynchronizationContext;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import io.prometheus.metrics.core.metrics.Counter;
import io.reactivex.rxjava3.subjects.ReplaySubject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import kotlinx.coroutines.sync.SemaphoreKt;
import okio.Buffer;
import okio.Pipe;
import org.HdrHistogram.Recorder;
import org.apache.commons.lang3.concurrent.Memoizer;
import org.apache.hc.core5.io.ModalCloseable;
import org.apache.hc.core5.pool.StrictConnPool;
import org.apache.kafka.clients.producer.internals.BufferPool;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.utils.Time;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexOutput;
import org.apache.tomcat.util.threads.LimitLatch;
import org.eclipse.collections.impl.map.mutable.ConcurrentHashMap;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.config.builders.UserManagedCacheBuilder;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.quartz.simpl.SimpleThreadPool;
import org.springframework.util.ConcurrentLruCache;

/**
 * The explorer runs each library as it is: two threads use one object, and the result is checked.
 */
@Tag("long")
class LibrariesTest {
  /** These libraries have races on purpose, and wait with generous timeouts. */
  private static final Explorer EXPLORER =
      Explorer.create().acceptingRaces().timeoutsLast().random(10, 1);

  private static <S> DynamicTest twice(
      String library, Factory<S> factory, Action<S> use, Expectation<S> end) {
    Scenario scenario =
        Scenario.of(factory)
            .thread("first", use)
            .thread("second", use)
            .expect("both calls counted", end);
    return DynamicTest.dynamicTest(library, () -> EXPLORER.explore(scenario).assertHolds());
  }

  @TestFactory
  Stream<DynamicTest> pools() {
    return Stream.of(
        twice(
            "HikariCP",
            LibrariesTest::bag,
            bag -> bag.requite(bag.borrow(30, TimeUnit.SECONDS)),
            bag -> bag.getCount(Pooled.STATE_NOT_IN_USE) == 1),
        twice(
            "Kafka",
            () -> new BufferPool(16, 16, new Metrics(), Time.SYSTEM, "producer"),
            pool -> pool.deallocate(pool.allocate(16, 30_000)),
            pool -> pool.availableMemory() == 16),
        twice(
            "HttpCore",
            () -> new StrictConnPool<String, ModalCloseable>(1, 1),
            pool -> pool.release(pool.lease("route", null).get(), false),
            pool -> pool.getTotalStats().getLeased() == 0),
        twice(
            "Quartz",
            LibrariesTest::workers,
            pool -> {
              CountDownLatch ran = new CountDownLatch(1);
              pool.runInThread(ran::countDown);
              ran.await();
            },
            pool -> pool.blockForAvailableThreads() == 1));
  }

  @TestFactory
  Stream<DynamicTest> limiters() {
    return Stream.of(
        twice(
            "Resilience4j",
            () -> CircuitBreaker.ofDefaults("breaker"),
            breaker -> breaker.executeRunnable(() -> {}),
            breaker -> breaker.getMetrics().getNumberOfSuccessfulCalls() == 2),
        twice(
            "Failsafe",
            () -> Bulkhead.of(2),
            Bulkhead::acquirePermit,
            bulkhead -> !bulkhead.tryAcquirePermit()),
        twice(
            "Bucket4j",
            () ->
                Bucket.builder()
                    .addLimit(limit -> limit.capacity(3).refillIntervally(1, Duration.ofDays(1)))
                    .build(),
            bucket -> bucket.tryConsume(1),
            bucket -> bucket.getAvailableTokens() == 1),
        twice(
            "Tomcat",
            () -> new LimitLatch(1),
            latch -> {
              latch.countUpOrAwait();
              latch.countDown();
            },
            latch -> latch.getCount() == 0));
  }

  @TestFactory
  Stream<DynamicTest> telemetry() {
    return Stream.of(
        twice(
            "Micrometer",
            SimpleMeterRegistry::new,
            registry -> registry.counter("calls").increment(),
            registry -> registry.counter("calls").count() == 2),
        twice(
            "Dropwizard Metrics",
            MetricRegistry::new,
            registry -> registry.timer("calls").time().stop(),
            registry -> registry.timer("calls").getCount() == 2),
        twice(
            "HdrHistogram",
            () -> new Recorder(100, 1),
            recorder -> recorder.recordValue(7),
            recorder -> recorder.getIntervalHistogram().getTotalCount() == 2),
        twice(
            "Prometheus",
            () -> Counter.builder().name("calls").labelNames("path").build(),
            counter -> counter.labelValues("/").inc(),
            counter -> counter.labelValues("/").get() == 2),
        twice(
            "OpenTelemetry",
            () ->
                SdkTracerProvider.builder()
                    .addSpanProcessor(SimpleSpanProcessor.create(SpanExporter.composite()))
                    .build()
                    .get("tracer")
                    .spanBuilder("span")
                    .startSpan(),
            span -> span.addEvent("event"),
            span -> ((ReadableSpan) span).toSpanData().getEvents().size() == 2),
        twice(
            "Logback",
            Logs::new,
            logs -> logs.async.doAppend("event"),
            logs -> {
              logs.async.stop();
              return logs.target.list.size() == 2;
            }));
  }

  @TestFactory
  Stream<DynamicTest> mapsAndCaches() {
    return Stream.of(
        twice(
            "Spring",
            () -> new ConcurrentLruCache<String, String>(1, key -> key),
            cache -> cache.get(Thread.currentThread().getName()),
            cache -> cache.get("third").equals("third") && cache.size() == 1),
        twice(
            "Eclipse Collections",
            ConcurrentHashMap<String, Integer>::new,
            map -> map.updateValue("key", () -> 0, count -> count + 1),
            map -> map.get("key") == 2),
        twice(
            "Ehcache",
            () ->
                UserManagedCacheBuilder.newUserManagedCacheBuilder(String.class, String.class)
                    .withResourcePools(ResourcePoolsBuilder.heap(4))
                    .build(true),
            cache -> cache.put(Thread.currentThread().getName(), ""),
            cache -> cache.containsKey("first") && cache.containsKey("second")),
        twice(
            "Commons Lang",
            LibrariesTest::memoizer,
            memoizer -> memoizer.compute("key"),
            memoizer -> memoizer.compute("other") == 2),
        twice(
            "Lucene",
            ByteBuffersDirectory::new,
            LibrariesTest::addFile,
            folder -> folder.listAll().length == 2));
  }

  @TestFactory
  Stream<DynamicTest> streams() {
    return Stream.of(
        twice(
            "RxJava",
            () -> ReplaySubject.<Integer>create().toSerialized(),
            subject -> subject.onNext(1),
            subject -> subject.take(2).toList().blockingGet().equals(List.of(1, 1))),
        twice(
            "Kotlin coroutines",
            () -> SemaphoreKt.Semaphore(3, 0),
            semaphore -> semaphore.tryAcquire(),
            semaphore -> semaphore.getAvailablePermits() == 1),
        twice(
            "Okio",
            () -> new Pipe(4),
            pipe -> pipe.sink().write(new Buffer().writeByte(1), 1),
            pipe -> pipe.source().read(new Buffer(), 4) == 2),
        twice(
            "gRPC",
            Serial::new,
            serial -> serial.context.execute(() -> serial.count++),
            serial -> serial.count == 2));
  }

  @TestFactory
  Stream<DynamicTest> serialisers() {
    return Stream.of(
        twice(
            "Jackson",
            ObjectMapper::new,
            mapper -> mapper.writeValueAsString(new Point()),
            mapper -> mapper.writeValueAsString(new Point()).equals("{\"x\":1}")),
        twice(
            "Gson",
            Gson::new,
            gson -> gson.toJson(new Point(), new StringBuilder()),
            gson -> gson.fromJson("{\"x\":2}", Point.class).x == 2));
  }

  public static final class Point {
    public int x = 1;
  }

  private static final class Serial {
    final SynchronizationContext context =
        new SynchronizationContext(
            (thread, failure) -> {
              throw new AssertionError(failure);
            });
    int count;
  }

  private static final class Logs {
    final AsyncAppenderBase<String> async = new AsyncAppenderBase<>();
    final ListAppender<String> target = new ListAppender<>();

    Logs() {
      ContextBase context = new ContextBase();
      target.setContext(context);
      target.start();
      async.setContext(context);
      async.addAppender(target);
      async.start();
    }
  }

  private static final class Pooled implements ConcurrentBag.IConcurrentBagEntry {
    private final AtomicInteger state = new AtomicInteger();

    @Override
    public boolean compareAndSet(int expected, int next) {
      return state.compareAndSet(expected, next);
    }

    @Override
    public void setState(int next) {
      state.set(next);
    }

    @Override
    public int getState() {
      return state.get();
    }
  }

  private static ConcurrentBag<Pooled> bag() {
    ConcurrentBag<Pooled> bag = new ConcurrentBag<>(waiting -> {});
    bag.add(new Pooled());
    return bag;
  }

  private static SimpleThreadPool workers() throws Exception {
    SimpleThreadPool pool = new SimpleThreadPool(1, Thread.NORM_PRIORITY);
    pool.setMakeThreadsDaemons(true);
    pool.initialize();
    return pool;
  }

  private static Memoizer<String, Integer> memoizer() {
    AtomicInteger runs = new AtomicInteger();
    return new Memoizer<>((Function<String, Integer>) key -> runs.incrementAndGet());
  }

  private static void addFile(ByteBuffersDirectory folder) throws IOException {
    try (IndexOutput file = folder.createTempOutput("file", "", IOContext.DEFAULT)) {
      file.writeInt(1);
    }
  }
}
