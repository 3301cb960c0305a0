package io.bchan.contracts.platform;

import static io.bchan.contracts.fixtures.Checks.assertCollected;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.LockForm;
import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A thread that has waited, and lives on, does not keep bchan's class loader. */
class UndeployTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = "DROP_.*")
  void theLoaderIsCollectedAfterWaitsOnAChannel(Kind kind) throws Exception {
    assertCollected(Map.of("the loader", deploy(OnAChannel.class, kind)), Thread.currentThread());
  }

  @ParameterizedTest
  @EnumSource
  void theLoaderIsCollectedAfterWaitsOnALockAndItsCondition(LockForm form) throws Exception {
    assertCollected(Map.of("the loader", deploy(OnALock.class, form)), Thread.currentThread());
  }

  /** Runs the application on this thread, with a copy of bchan in a loader of its own. */
  private static Reference<?> deploy(Class<?> application, Enum<?> subject) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      var constructor =
          loader.loadClass(application.getName()).getDeclaredConstructor(String.class);
      constructor.setAccessible(true);
      Object used = ((Callable<?>) constructor.newInstance(subject.name())).call();
      assertThat(used.getClass().getClassLoader()).isSameAs(loader);
      return new WeakReference<>(loader);
    }
  }

  /** Starts a thread that does one thing, and another once the current thread has parked. */
  private static Thread onceParked(Runnable before, Runnable then) {
    Thread waiter = Thread.currentThread();
    Thread partner =
        new Thread(
            () -> {
              before.run();
              while (waiter.getState() == Thread.State.RUNNABLE) {
                LockSupport.parkNanos(100_000);
              }
              then.run();
            });
    partner.start();
    return partner;
  }

  record OnAChannel(String kind) implements Callable<Object> {
    @Override
    public Object call() throws InterruptedException {
      Channel<Integer> channel = Kind.valueOf(kind).create(1);
      BlockingQueue<Integer> queue = channel.asQueue();
      queue.poll(2, MILLISECONDS);
      Thread sender = onceParked(() -> {}, () -> queue.add(1));
      channel.receiveSome(new Integer[1], 0, 1);
      sender.join();
      queue.add(2);
      queue.offer(3, 2, MILLISECONDS);
      Thread receiver = onceParked(() -> {}, queue::remove);
      queue.put(4);
      receiver.join();
      return channel;
    }
  }

  record OnALock(String form) implements Callable<Object> {
    @Override
    @SuppressWarnings("WaitNotInLoop") // the single wait is what is tested
    public Object call() throws InterruptedException {
      List<Lock> views = LockForm.valueOf(form).views(2);
      Lock mine = views.get(0);
      Thread holder = onceParked(views.get(1)::lock, views.get(1)::unlock);
      while (holder.getState() != Thread.State.TIMED_WAITING && holder.isAlive()) {
        Thread.onSpinWait();
      }
      mine.lock();
      mine.newCondition().await(2, MILLISECONDS);
      mine.unlock();
      holder.join();
      return mine;
    }
  }
}
