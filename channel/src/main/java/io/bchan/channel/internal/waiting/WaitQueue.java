package io.bchan.channel.internal.waiting;

import io.bchan.channel.internal.Handles;
import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Any number of waiters, oldest first. Joining and leaving take constant time. */
public abstract class WaitQueue implements IntPredicate {
  /*
   * This is a doubly linked list, much like the condition queue of the JDK's
   * AbstractQueuedSynchronizer, with one difference: a signal does not take a node out.
   *
   *   head -> [signalled] <-> [registered] <-> [needs 3] <-> [needs 8] <- tail
   *                                ^
   *                            lastSingle
   *
   * The links change under a spin lock, as waiters join and leave. To wake a thread, a signaller
   * only reads the head, so it takes no lock, and holds nobody up if it stops. A waiter that is
   * woken and then overtaken is still where it was, and just registers again.
   *
   * A signal goes to the head alone, and only if the channel has something for it. The rest are
   * reached because every waiter that leaves signals too. That passes on a wake-up which it did not
   * use, and makes up for a signaller that read the head just before it changed. Waking a second
   * waiter before the first has run would only crowd the cores: in a new JVM it starves the
   * compiler, and costs most of the throughput.
   *
   * A Deferred callback is different: it hands its work to an executor, which may be busy for a
   * long time. So the signaller sets it aside, out of the list, and goes on to the next node. It
   * wakes another callback only if the channel has a message for that one and for each that is
   * aside.
   *
   * A batch may need several messages. The list is in order of need, so if the head cannot go on,
   * nobody can. The search for a position is short: a batch that would go far from the tail goes
   * ahead of all batches instead, and asks for no more than the next. It then wakes early.
   */

  /** So many nodes are kept for reuse, so that waiting does not allocate. */
  private static final int MOST_SPARES = 255;

  private static final int LONGEST_SEARCH = 32;

  /** Far longer than a running thread keeps the lock. */
  private static final int SPINS_BEFORE_YIELD = 64;

  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", boolean.class);

  private static final SlowPath<WaitQueue, Boolean, RuntimeException> SIGNAL =
      (queue, none, zero) -> queue.signalHead();

  static {
    // See StackProbe. If the first wait had to initialise a node's classes, an overflow there would
    // break them for the whole JVM.
    var unused =
        new WaitQueue(WaitPolicy.NO_SPIN) {
          @Override
          public boolean test(int count) {
            return false;
          }
        }.newNode();
  }

  /** How a waiter waits if no other is ahead of it. */
  public final WaitPolicy policy;

  /**
   * Volatile: a waiter stores it before its last check, and a signaller loads it after a change.
   */
  private volatile @Nullable Node head;

  /** Volatile: read without the lock, as the head is. */
  private volatile int size;

  /** How many callbacks have been set aside, and have not left. Volatile: as the size. */
  private volatile short aside;

  /** Guards the fields below. Volatile: the store that unlocks publishes them. */
  private volatile boolean locked;

  private @Nullable Node tail;

  /** The last node that needs only one message, or null. */
  private @Nullable Node lastSingle;

  /** A stack, linked through {@code previous}. */
  private @Nullable Node spares;

  /** Unsigned. The small types keep a queue, of which a channel has up to four, at 40 bytes. */
  private byte spareCount;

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

  /** As {@link #test}, for so many waiters that need one each. It must not err often. */
  protected boolean suffices(int waiters) {
    return test(waiters);
  }

  /** Makes a node. A subclass may keep more in its nodes. */
  protected Node newNode() {
    return new Node(this);
  }

  /** Returns the head, or null. */
  public final @Nullable Node first() {
    return head;
  }

  /** Returns how many nodes there are. */
  public final int size() {
    return size;
  }

  /** Returns how many callbacks have been woken and set aside, and have not left. */
  protected final int aside() {
    return aside;
  }

  /** Returns how to wait here. Nobody spins behind a waiter that has found it better to park. */
  public final WaitPolicy policy() {
    return head != null && policy.parks() ? WaitPolicy.NO_SPIN : policy;
  }

  /**
   * This is not a monitor, because JDK 25 may hand a monitor to a virtual thread that has no
   * carrier, and all others then wait for that. It does not park, which would use up a wake-up.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The holder may need this very core.
  private void lock() {
    while (!LOCKED.compareAndSet(this, false, true)) {
      WaitPolicy.pause(SPINS_BEFORE_YIELD);
      if (locked) {
        Thread.yield();
      }
    }
  }

  /** Adds a node for a waiter that needs so many messages. The caller must {@link #leave}. */
  public final Node join(int need) {
    return join(need, null);
  }

  /**
   * The same for a node that has its target from the start. Otherwise {@link #signalAll} could take
   * it out without waking it, which matters unless what it reports is there to stay.
   */
  public final Node join(int need, @Nullable Runnable target) {
    StackProbe.checkDeeper(); // So that it will be able to.
    lock();
    try {
      Node node = spares;
      if (node == null) {
        node = newNode();
      } else {
        spares = node.previous;
        spareCount--;
      }
      if (target != null) {
        node.setTarget(target);
      }
      link(node, need);
      return node;
    } finally {
      locked = false;
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void link(Node node, int need) {
    Node previous = tail;
    for (int steps = 0; previous != null && previous.need > need; steps++) {
      previous = steps < LONGEST_SEARCH ? previous.previous : lastSingle;
    }
    Node next = previous == null ? head : previous.next;
    node.need = next == null ? need : Math.min(need, next.need);
    node.previous = previous;
    node.next = next;
    if (previous == null) {
      head = node;
    } else {
      previous.next = node;
    }
    if (next == null) {
      tail = node;
    } else {
      next.previous = node;
    }
    if (need == 1) {
      lastSingle = node;
    }
    size++;
  }

  /** Does nothing if the node is out already. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private void unlink(Node node) {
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
    if (node == lastSingle) {
      lastSingle = previous;
    }
    // Else a node that has been promoted would keep every later one alive.
    node.previous = null;
    node.next = null;
    size--;
  }

  /** Takes a node out early, unless it is out. Its waiter must still {@link #leave}. */
  protected final void remove(Node node) {
    lock();
    try {
      unlink(node);
    } finally {
      locked = false;
    }
  }

  /** Ends a wait, and passes on any wake-up that it had. The node must not be used again. */
  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  public final void leave(Node node) {
    lock();
    try {
      unlink(node);
      if (node.need == 0) {
        aside--;
      }
      if (Byte.toUnsignedInt(spareCount) < MOST_SPARES) {
        node.previous = spares;
        spares = node;
        spareCount++;
      }
    } finally {
      locked = false;
    }
    try {
      // Keeps this waiter's stores before the loads of test, which may be only acquires.
      VarHandle.fullFence();
      signal();
    } catch (VirtualMachineError e) {
      // The caller may have a message, which it must return. The next call signals again.
    }
  }

  /** Returns whether a change may have to wake a waiter. */
  public final boolean needsSignal() {
    Node first = head;
    return first != null && first.needsSignal();
  }

  /** Called before a change that must be followed by {@link #signal}: see {@link StackProbe}. */
  public final void prepareToSignal() {
    if (needsSignal()) {
      StackProbe.checkDeeper();
    }
  }

  /** Called after each change that may let a waiter go on, with a full fence between. */
  public final void signal() {
    if (needsSignal()) {
      SlowPath.call(SIGNAL, this, null, 0);
    }
  }

  private boolean signalHead() {
    Node first;
    while ((first = head) != null && first.stepsAside()) {
      int woken = aside;
      if (woken == Short.MAX_VALUE || !suffices(woken + 1)) {
        return true; // Each of those signals as it leaves.
      }
      // Before it is unlinked, so that another signaller finds it if this one stops.
      first.signal();
      if (setAside(first)) {
        first.wake(); // The node may have been reused meanwhile.
      }
    }
    if (first != null && test(first.need)) {
      first.signal();
    }
    return true;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
  private boolean setAside(Node node) {
    lock();
    try {
      if (node != head || !node.stepsAside() || aside == Short.MAX_VALUE) {
        return false;
      }
      unlink(node);
      node.need = 0;
      aside++;
      return true;
    } finally {
      locked = false;
    }
  }

  /** Takes out and wakes everyone who is in the queue now. */
  public final void signalAll() {
    Node node;
    for (int left = size; left > 0 && (node = head) != null; left--) {
      // Before it is unlinked, so that another signaller finds it if this one stops.
      node.signal();
      lock();
      try {
        if (node == head) {
          unlink(node);
        }
      } finally {
        locked = false;
      }
      node.signal(); // It may have registered again meanwhile.
    }
  }

  /** One waiter's position in the queue. */
  public static class Node extends WaitNode {
    private final WaitQueue queue;

    /** Volatile: a subclass follows it without the lock. */
    private volatile @Nullable Node next;

    private @Nullable Node previous;

    /** It is 0 once the node is aside. Volatile: a signaller may read it as the node is reused. */
    private volatile int need;

    /** For {@link #newNode}. */
    protected Node(WaitQueue queue) {
      this.queue = queue;
    }

    /** Returns the node that follows this one, or null. */
    public final @Nullable Node next() {
      return next;
    }

    /** Returns whether a signal takes it out of the list, so that its waiter must join anew. */
    protected boolean stepsAside() {
      return isDeferred();
    }

    @Override
    public boolean isReady() {
      return queue.test(need);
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
