package io.bchan.bakery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/** A call that waits on a thread of its own. */
public final class Arrival extends FutureTask<Integer> {
  public final Thread thread = new Thread(this);

  private Arrival(Callable<Integer> call) {
    super(call);
  }

  /** Starts the call, and returns once it has parked. */
  public static Arrival parked(Callable<Integer> call) throws InterruptedException {
    Arrival arrival = new Arrival(call);
    arrival.thread.setDaemon(true);
    arrival.thread.start();
    return arrival.parked();
  }

  Arrival parked() throws InterruptedException {
    while (!isDone() && !isParked()) {
      Thread.sleep(1);
    }
    assertThat(isDone()).as("the call ended").isFalse();
    return this;
  }

  /** Returns once the call is past its timed parks, and so goes on only if it is woken. */
  public Arrival untimed() throws InterruptedException {
    while (!isDone() && thread.getState() != Thread.State.WAITING) {
      Thread.sleep(1);
    }
    return parked();
  }

  private boolean isParked() {
    return LockSupport.getBlocker(thread) != null && thread.getState() != Thread.State.RUNNABLE;
  }
}
