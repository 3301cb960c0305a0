package io.bchan.channel.internal.waiting;

import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.VarHandle;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Any number of waiters, oldest first. Joining and leaving take constant time. */
public abstract class WaitQueue implements IntPredicate {
  /*
   * This is a doubly linked list, much like the condition queue of the JDK's
   * AbstractQueuedSynchronizer, with one difference: a signal does not take a node out.
   *
   *   head -> [signalled] <-> [registered] <-> [registered] <- tail
   *
   * Only waiters change the list, as they join and leave, and they do so inside this object's
   * monitor. A signaller only reads it, so it takes no lock, and holds nobody up if it stops. A
   * waiter that is woken and then overtaken is still where it was, and just registers again.
   *
   * A signal goes to the oldest node alone, and only if the channel has something for it. The rest
   * are reached because every waiter that leaves signals too. That passes on a wake-up which it did
   * not use. It also makes up for a signaller that was reading its node just then, and found the
   * links cleared or changed. Waking a second waiter before the first has run would only crowd the
   * cores: in a new JVM it starves the compiler, and costs most of the throughput.
   *
   * A waiter may need several messages. Signals pass over it while there are fewer.
   */

  /** So many nodes are kept for reuse, so that waiting does not allocate. */
  private static final int MOST_SPARES = 256;

  private static final SlowPath<WaitQueue, Boolean, RuntimeException> SIGNAL =
      (queue, none, zero) -> queue.signalOldest();

  /** How a waiter waits if no other is ahead of it. */
  public final WaitPolicy policy;

  /**
   * Volatile: a waiter stores it before its last check, and a signaller loads it after a change.
   */
  private volatile @Nullable Node head;

  private @Nullable Node tail;

  /** A stack, linked through {@code previous}, which no signaller follows. */
  private @Nullable Node spares;

  private short spareCount;
  private int size;

  /** For subclasses. */
  protected WaitQueue(WaitPolicy policy) {
    this.policy = policy;
  }

  /**
   * Returns whether a waiter that needs {@code count} messages, or that much room, can go on, as
   * any can once a channel has ended. It may err only towards true.
   */
  @Override
  public abstract boolean test(int count);

  /** Makes a node. A subclass may keep more in its nodes. */
  protected Node newNode() {
    return new Node(this);
  }

  /** Returns the oldest node, or null. */
  public final @Nullable Node first() {
    return head;
  }

  /** Returns how many nodes there are. */
  public final int size() {
    if (head == null) {
      return 0;
    }
    synchronized (this) {
      return size;
    }
  }

  /** Returns how to wait here. Nobody spins behind a waiter that has found it better to park. */
  public final WaitPolicy policy() {
    return head != null && policy.parks() ? WaitPolicy.NO_SPIN : policy;
  }

  /** Adds a node for a waiter that needs so many messages. The caller must {@link #leave}. */
  public final Node join(int need) {
    StackProbe.checkDeeper(); // So that it will be able to.
    synchronized (this) {
      Node node = spares;
      if (node == null) {
        node = newNode();
      } else {
        spares = node.previous;
        spareCount--;
      }
      node.need = need;
      node.previous = tail;
      if (tail == null) {
        head = node;
      } else {
        tail.next = node;
      }
      tail = node;
      size++;
      return node;
    }
  }

  /** Takes a node out early, unless it is out. Its waiter must still {@link #leave}. */
  protected final synchronized void unlink(Node node) {
    Node previous = node.previous;
    Node next = node.next;
    if (previous != null) {
      previous.next = next;
    } else if (node == head) {
      head = next;
    } else {
      return;
    }
    if (next != null) {
      next.previous = previous;
    } else {
      tail = previous;
    }
    // Else a node that has been promoted would keep every later one alive.
    node.previous = null;
    node.next = null;
    size--;
  }

  /** Ends a wait, and passes on any wake-up that it had. The node must not be used again. */
  public final void leave(Node node) {
    synchronized (this) {
      unlink(node);
      if (spareCount < MOST_SPARES) {
        node.previous = spares;
        spares = node;
        spareCount++;
      }
    }
    try {
      passOn();
    } catch (VirtualMachineError e) {
      // The caller may have a message, which it must return. The next call signals again.
    }
  }

  private void passOn() {
    // Keeps this waiter's stores before the loads of test, which may be only acquires.
    VarHandle.fullFence();
    signal();
  }

  /** Returns whether a change may have to wake a waiter. */
  public final boolean needsSignal() {
    Node first = head;
    return first != null && (first.needsSignal() || first.need > 1);
  }

  /** Called before a change that must be followed by {@link #signal}: see {@link StackProbe}. */
  public final void prepareToSignal() {
    if (needsSignal()) {
      StackProbe.checkDeeper();
    }
  }

  /** Called after each change that may let a waiter go on, with a full fence between. Lock-free. */
  public final void signal() {
    if (needsSignal()) {
      SlowPath.call(SIGNAL, this, null, 0);
    }
  }

  private boolean signalOldest() {
    int leastUnmet = Integer.MAX_VALUE;
    for (Node node = head; node != null && leastUnmet > 1; node = node.next) {
      int need = node.need;
      if (need < leastUnmet && test(need)) {
        node.signal();
        return true;
      }
      leastUnmet = Math.min(leastUnmet, need);
    }
    return false;
  }

  /** Takes out and wakes everyone who is in the queue now. */
  public final void signalAll() {
    Node node;
    for (int left = size(); left > 0 && (node = head) != null; left--) {
      // Before it is unlinked, so that another signaller finds it if this one stops.
      node.signal();
      if (unlinkIfOldest(node)) {
        node.signal(); // It may have registered again meanwhile.
      }
    }
  }

  private synchronized boolean unlinkIfOldest(Node node) {
    boolean oldest = node == head;
    if (oldest) {
      unlink(node);
    }
    return oldest;
  }

  /** One waiter's position in the queue. */
  public static class Node extends WaitNode {
    private final WaitQueue queue;

    /** Volatile: as the head. */
    private volatile @Nullable Node next;

    private @Nullable Node previous;

    /** Volatile: a signaller may read it as the node is reused. */
    private volatile int need;

    /** For {@link #newNode}. */
    protected Node(WaitQueue queue) {
      this.queue = queue;
    }

    /** Returns the node that joined after this one, or null. */
    public final @Nullable Node next() {
      return next;
    }

    @Override
    public boolean isReady() {
      return queue.test(need);
    }

    @Override
    public final long register(Runnable target) {
      long nanos = super.register(target);
      if (need > 1) {
        queue.passOn(); // It may have been counted on for messages that are now too few for it.
      }
      return nanos;
    }

    @Override
    public final WaitPolicy policy() {
      return queue.head == this ? queue.policy : queue.policy();
    }

    @Override
    protected Object blocker() {
      return queue;
    }
  }
}
