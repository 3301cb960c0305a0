package io.bchan.contracts.costs;

import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.bakery.BakeryLock;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.ReceiveForm;
import io.bchan.contracts.fixtures.SendForm;
import io.bchan.contracts.lock.LockContract;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Waiters of every kind share one second, in which each must use under 1% of a core. */
@ExtendWith(Call.Cleanup.class)
class IdleWaiterTest {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  @Test
  void idleWaitersUseAlmostNoProcessorTime() throws Exception {
    Map<String, Call<?>> waiters = new TreeMap<>();
    for (Kind kind : Kind.lossless()) {
      for (WaitStrategy strategy : List.of(WaitStrategy.SPIN_THEN_PARK, WaitStrategy.PARK)) {
        String name = kind + " " + strategy + " ";
        for (SendForm form : SendForm.WAITING) {
          waiters.put(
              name + form, Call.start(() -> form.send(fill(kind.create(1, strategy), 1), 1)));
        }
        for (ReceiveForm form : ReceiveForm.WAITING) {
          waiters.put(name + form, Call.start(() -> form.receive(kind.create(1, strategy))));
        }
      }
    }
    Lock lock = new BakeryLock();
    lock.lock();
    waiters.put("lockInterruptibly", Call.run(lock::lockInterruptibly));
    waiters.put("tryLock", Call.start(() -> lock.tryLock(1, TimeUnit.HOURS)));
    waiters.put(
        "lock, interrupted",
        Call.run(() -> LockContract.locked(lock, () -> {})).parked().interrupt());
    waiters.values().forEach(Call::parked);

    // A virtual machine may charge a thread for time that its host took, so a miss is measured
    // again.
    Map<String, Call<?>> busy = new TreeMap<>(waiters);
    for (int attempt = 0; attempt < 3 && !busy.isEmpty(); attempt++) {
      Map<String, Long> before = new HashMap<>();
      busy.forEach((name, call) -> before.put(name, cpuNanos(call)));
      Thread.sleep(1000);
      busy.entrySet()
          .removeIf(entry -> cpuNanos(entry.getValue()) - before.get(entry.getKey()) < 10_000_000);
    }
    waiters.values().forEach(Call::stillWaiting);
    lock.unlock();
    assertThat(busy.keySet()).isEmpty();
  }

  private static long cpuNanos(Call<?> call) {
    long nanos = THREADS.getThreadCpuTime(call.thread().getId());
    assertThat(nanos).as("this JVM measures a thread's processor time").isNotNegative();
    return nanos;
  }
}
