package io.bchan.explorer.internal.guest;

import java.lang.invoke.VarHandle;

/** What the interpreter does for the other classes of this package. */
public final class Vm {
  /** A timeout that never runs out. */
  static final long UNTIMED = Long.MAX_VALUE;

  private Vm() {}

  /** Returns one of the scenario's threads. */
  public static native Thread thread(int index);

  static native ModelThread currentThread();

  static native int threadCount();

  /** Takes an object's monitor so many times over. */
  static native void lock(Object lock, int times);

  static native void unlock(Object lock, int times);

  static native boolean tryLock(Object lock);

  /** Takes a monitor unless the time runs out or the thread is interrupted, and says which. */
  static native int lockOrGiveUp(Object lock, long nanos);

  static native boolean isLocked(Object lock);

  /** Returns how many times this thread holds the monitor. */
  static native int depth(Object lock);

  /** Joins an object's wait set. */
  static native void enlist(Object set);

  static native void signal(Object set, boolean all, boolean inOrder);

  /** Waits to be out of the wait set, and says why it is. */
  static native int await(Object set, long nanos, boolean interruptible);

  static native void park(long nanos);

  static native void unpark(ModelThread thread);

  static native void sleep(long nanos);

  /** Returns each number below {@code options}, in one execution or another. */
  static native int choose(int options);

  /** Reads an element or a field, of any type, as a plain access. */
  static native long load(Object object, int index);

  static native void store(Object object, int index, long value);

  /** Returns the number of elements or fields. */
  static native int length(Object object);

  /** Returns a zeroed object of the same class and length. */
  static native Object blank(Object object);

  static native VarHandle handle(Class<?> owner, String field);

  /** Marks the start of a thread. */
  static native void begin();

  /** Lets other threads run before a judged call. */
  static native void turn(int callsDone);

  /** Invites other threads to run, at no cost in preemptions. */
  static native void giveWay();

  /** Tells the judges of an event. */
  static native void report(int kind, int a, int b);

  /** Ends the execution, since an expectation is not met. */
  static native void fail(String expectation);
}
