package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** What the interpreter does for the other classes of this package. */
public final class Vm {
  /** A timeout that never runs out. */
  static final long UNTIMED = Long.MAX_VALUE;

  /** A wait of this many nanoseconds, some 104 days, is taken never to run out either. */
  public static final long FOR_EVER = 1L << 53;

  private Vm() {}

  /** Returns one of the scenario's threads. */
  public static native Thread thread(int index);

  /** Returns the number of the thread that the running one passes for. */
  static native int threadLocalIndex();

  /** Lets a thread run, beginning in {@link Threads#run}. */
  static native void start(Thread thread);

  /** Ends a factory that has run as a thread does, and returns when the ending is due. */
  static native void launch(Object shared);

  /** A volatile read of a thread's status. */
  static native int status(Thread thread);

  static native void setStatus(Thread thread, int status);

  static native int threadCount();

  /** Returns the running thread's number. What runs at the end has one of its own. */
  static native int threadNumber();

  static native void initialiseSupertypes(Class<?> type);

  /** Starts the exploration again, with the JDK's locks in place of their models. */
  static native void useRealLocks();

  /** Says that a model may wait here, where the JDK's class would park. */
  static native void insteadOfParking();

  /** Says that a model may now do what a fair lock would not. */
  static native void ignoreFairness();

  /** Takes an object's monitor so many times over. */
  static native void lock(Object lock, int times);

  static native void unlock(Object lock, int times);

  static native boolean tryLock(Object lock);

  /** Takes a monitor for a modelled lock, unless the thread gives up; and says which it did. */
  static native int lockOrGiveUp(Object lock, long nanos, boolean interruptible);

  /** Returns how many times this thread holds the monitor. */
  static native int depth(Object lock);

  /** Joins an object's wait set. */
  static native void enlist(Object set);

  static native void signal(Object set, boolean all, boolean inOrder);

  /** Waits to be out of the wait set, and says why it is. */
  static native int await(Object set, long nanos, boolean interruptible);

  static native void park(long nanos);

  static native void unpark(Thread thread);

  static native void sleep(long nanos);

  /** Returns each number below {@code options}, in one execution or another. */
  static native int choose(int options);

  /** Returns 0 or 1, for the two ends of a range that is too long to try whole. */
  static native int chooseEnd();

  /** Says that the simplification of this name has taken effect. */
  static native void simplify(String name);

  /** Lets the next reading of the clock jump, as if there had been one before. */
  static native void startClock();

  /** Makes an exception a fault, whatever might catch it. */
  static native void uncaught(Throwable thrown);

  /** Returns false, or as a deviation, true; but always false if timeouts come last. */
  static native boolean runsLate();

  /** Says that a time is being made up; and returns whether it is for code outside the JDK. */
  static native boolean guessesTheTime();

  /** Returns a system property of the real JVM's. */
  static native @Nullable String property(String name);

  static native String[] propertyNames();

  /** Starts the exploration again with a copy of the system properties, unless it has one. */
  static native void copyProperties();

  static native boolean hasCopiedProperties();

  static native String[] environmentNames();

  /** Returns the addresses of the resources of this name on the class path. */
  static native String[] resources(String name);

  /** Returns the contents of one of those, or else of the JDK's own resource. */
  static native byte @Nullable [] resource(String name, int index);

  /** Returns the names of the JDK's providers of a service. */
  static native String[] providersOf(String service);

  /** Formats in the real JVM, and returns null if the format does not fit. */
  static native @Nullable String format(String format, @Nullable Object[] stringsAndBoxes);

  /** Returns false, or as a deviation, true. */
  static native boolean rarely();

  /** Reads an element or a field, of any type, as a plain access. */
  static native long load(Object object, int index);

  static native void store(Object object, int index, long value);

  /** Returns the number of elements or fields. */
  static native int length(Object object);

  /** Returns a zeroed object of the same class and length. */
  static native Object blank(Object object);

  /** Copies elements or fields if no thread can run meanwhile, and returns whether it did. */
  static native boolean copyAtOnce(Object source, int from, Object target, int to, int length);

  /** Returns a final field of any visibility. */
  static native Object field(Object object, String name);

  /** Returns the one instance of a class on which no constructor has run. */
  static native Object blankOf(Class<?> type);

  static native Object proxy(Class<?>[] interfaces, Object handler);

  /** Refuses a feature, and so never returns. */
  static native Error unsupported(String feature);

  /** Returns a reflected method or constructor, or throws NoSuchMethodException. */
  static native Object method(Class<?> owner, String name, Class<?>[] parameters, Class<?> result);

  /** Returns what calls a reflected method or constructor. */
  static native Invoker invoker(Object method);

  /** Marks the start of a thread. */
  static native void begin();

  /** Lets other threads run before a judged call. */
  static native void turn(int callsDone);

  /** Lets other threads run here, at no cost in preemptions. */
  static native void dwell();

  /** Invites other threads to run, at no cost in preemptions. */
  static native void giveWay();

  /** Tells the judges of an event. */
  static native void report(int kind, int a, int b);

  static native void reportText(int kind, int a, int b, String text);

  /** Returns a number that no other reachable object has. */
  static native int numberOf(Object object);

  /** Returns whether an object's class overrides a method of Object, given with its descriptor. */
  static native boolean overrides(Object object, String method);

  /** Ends the exploration with no verdict, and so never returns. */
  static native Error refuse(String reason);

  /** Ends the execution, since an expectation is not met. */
  static native void fail(String expectation);
}
