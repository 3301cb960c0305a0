package io.bchan.channel.internal.waiting;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A waiter that other threads can signal. It stands alone where only one thread can wait, as on a
 * side of the ring buffer, and otherwise in a {@link WaitQueue}.
 */
public abstract class WaitNode extends Waiter {
  /*
   * A waiter is woken once for each registration, which spares later calls the cost of waking it.
   * But a signaller may stop half way, or overflow its stack, and then the next one must act in its
   * place. So a signaller writes its own name, wakes the target, and only then changes its name to
   * SIGNALLED. Registering erases the name, so a late signaller cannot mark a newer registration.
   *
   * The fields are volatile because they are both halves of the handshake in Waiter.
   */

  private static final Object SIGNALLED = new Object();

  private static final VarHandle SIGNALLER =
      Handles.field(MethodHandles.lookup(), "signaller", Object.class);

  static {
    // See StackProbe: loads what a signal needs.
    LockSupport.unpark(null);
    boolean unused = SIGNALLED instanceof Deferred;
    SlowPath.call((subject, none, zero) -> subject, "", null, 0);
  }

  /** A thread or a callback, and null unless the node is registered. */
  private volatile @Nullable Runnable target;

  /** Null, then the thread that is waking the target, and then SIGNALLED. */
  private volatile @Nullable Object signaller;

  /** For subclasses. */
  protected WaitNode() {
    markSignalled(this); // See StackProbe.
  }

  @Override
  public long register(Runnable target) {
    setTarget(target);
    return Timeouts.FOREVER;
  }

  final void setTarget(Runnable target) {
    this.target = target;
    signaller = null; // After the target, so that a signal which begins after this finds it.
  }

  @Override
  public final void unregister() {
    target = null;
  }

  /** Returns whether the node is registered, and has not been signalled since. */
  public final boolean needsSignal() {
    return target != null && signaller != SIGNALLED;
  }

  /** Returns whether the node is registered for a {@link Deferred} callback. */
  protected final boolean isDeferred() {
    return target instanceof Deferred;
  }

  /** Called before a change that must be followed by {@link #signal}: see {@link StackProbe}. */
  public final void prepareToSignal() {
    if (needsSignal()) {
      StackProbe.check();
    }
  }

  /** Wakes the target, unless it has been signalled since it registered. From any thread. */
  public final void signal() {
    if (needsSignal()) {
      Thread self = Thread.currentThread();
      signaller = self;
      wake();
      markSignalled(self);
    }
  }

  private void markSignalled(Object self) {
    SIGNALLER.compareAndSet(this, self, SIGNALLED); // Atomic, or it could erase a registration.
  }

  /** Wakes the target, and returns whether there was one. It needs no compare-and-set. */
  public final boolean wake() {
    Runnable waiting = target;
    if (waiting instanceof Thread thread) {
      LockSupport.unpark(thread);
    } else if (waiting != null) {
      waiting.run();
    }
    return waiting != null;
  }
}
