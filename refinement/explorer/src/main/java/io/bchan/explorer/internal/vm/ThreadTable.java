package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The threads of the state that is being stepped. Each has a number: first come the scenario's,
 * then the main thread, which does the set-up and the ending, and then those that the program
 * starts.
 */
final class ThreadTable {
  /** Where a thread that is not a daemon waits for work, which need never come. */
  private static final Pattern IDLE =
      Pattern.compile(
          "ThreadPoolExecutor.getTask|ForkJoinPool.(awaitWork|deactivate)|TimerThread.mainLoop");

  /** Where it does that work. A wait in there is not idle. */
  private static final Pattern WORKING =
      Pattern.compile("ThreadPoolExecutor.runWorker|ForkJoinPool.runWorker");

  private final Machine machine;
  private final Memory memory;
  final int main;
  final int count;

  /** An array with the Thread of each number. That of a started thread differs between states. */
  private final Obj table;

  /** What the last execution had there, for its trace. */
  private final long[] lastStarted;

  private final String[] names;

  /** States share this array, so it is replaced and never changed. */
  Snapshot[] stacks = {};

  /** The threads that have begun, and have not ended. */
  int running;

  ThreadTable(Machine machine) {
    this.machine = machine;
    memory = machine.memory;
    main = machine.program.names().size();
    count = memory.store.threads;
    table = memory.store.heap.permanent(machine.classes.get("[Ljava/lang/Thread;"), count);
    table.interned = true;
    lastStarted = new long[count];
    names = new String[count];
    Arrays.setAll(names, t -> t < main ? machine.program.names().get(t) : "main");
  }

  void load(State state) {
    stacks = state.threads;
    running = state.running;
  }

  void setStack(int thread, Snapshot stack) {
    stacks = stacks.clone();
    stacks[thread] = stack;
  }

  /** Gives the Thread of one of the scenario's threads, or of the main one. */
  void define(int thread, long ref) {
    table.base[Klass.HEADER + thread] = ref;
    lastStarted[thread] = ref;
  }

  long get(int thread) {
    return memory.latest(table, Klass.HEADER + thread);
  }

  /** Returns the number that the running thread passes for. */
  int currentNumber() {
    memory.isolation.broken();
    int thread = memory.isDirect() ? main : memory.thread();
    boolean ending = !memory.isDirect() && thread == main && machine.cast.isLaunched();
    return ending && machine.program.endingThread() >= 0 ? machine.program.endingThread() : thread;
  }

  long current() {
    return get(currentNumber());
  }

  String nameOf(int thread) {
    return names[thread];
  }

  /** Returns the name of the thread that an object was in the last execution, or null. */
  @Nullable String nameOf(Obj obj) {
    for (int t = 0; t < count; t++) {
      if (lastStarted[t] == obj.ref()) {
        return names[t];
      }
    }
    return null;
  }

  /** Returns whether the program may start threads, so that every thread must mark its end. */
  boolean isOpen() {
    return count > main + 1;
  }

  boolean isRunning(Obj thread) {
    return IntStream.range(0, count)
        .anyMatch(t -> get(t) == thread.ref() && (memory.isDirect() || isSet(running, t)));
  }

  /** Is called before a thread's status is read. Only an open table has that up to date. */
  void prepareToObserve(Obj thread) {
    if (!isOpen() && IntStream.range(0, main).anyMatch(t -> get(t) == thread.ref())) {
      throw needMore();
    }
  }

  /** Starts a thread, which sees all that its parent has done. */
  void start(Obj thread, Frames parent) {
    if (memory.isDirect()) {
      memory.isolation.brokenForAll();
    }
    int number = Integer.numberOfTrailingZeros(unstarted());
    if (number >= count) {
      throw needMore();
    } else if (memory.pass(Pacer.Point.ORDERED, 0)) {
      memory.overwrite(table, Klass.HEADER + number, thread.ref());
      lastStarted[number] = thread.ref();
      String name = String.valueOf(machine.export('L', machine.objects.latest(thread, "name")));
      names[number] = name.isEmpty() ? "virtual" : name.replaceFirst("^ForkJoinPool\\.", "");
      if (!memory.isDirect()) {
        begin(number, firstStack(number, parent.time.ofAChild()));
        memory.record("start", thread);
      }
    }
  }

  /** Lets a thread run, after all that the running one has done. */
  void begin(int thread, Snapshot stack) {
    memory.fork(thread);
    setStack(thread, stack);
    running |= 1 << thread;
  }

  Snapshot firstStack(int started, Time time) {
    return Frames.starting(machine.classes.guest("Threads", "run"), time, get(started));
  }

  private RuntimeException needMore() {
    int extra = count - main - 1;
    int most = Program.MAX_THREADS - main;
    return extra < most
        ? Restart.withThreads(Math.min(Math.max(2, 2 * extra), most))
        : Refusal.limit(
            "No verdict: the program starts more than "
                + most
                + " threads, and the limit is "
                + Program.MAX_THREADS
                + " with the scenario's own; give its pools fewer threads, or fewer tasks.");
  }

  /** Returns the numbers that no thread has had yet. */
  int unstarted() {
    int numbers = 0;
    for (int t = main + 1; t < count; t++) {
      numbers |= get(t) == 0 ? 1 << t : 0;
    }
    return numbers;
  }

  boolean hasStartedAny() {
    return isOpen() && get(main + 1) != 0;
  }

  /** Returns whether only threads that the program has started are left running. */
  boolean isWindingDown() {
    return (running & ((2 << main) - 1)) == 0;
  }

  /** Returns whether a program may end while this thread stands where it does. */
  boolean isInTheBackground(int thread, Insn[] places, int depth) {
    if (thread <= main) {
      return false;
    }
    Obj holder = ThreadNatives.holderOf(machine.objects, machine.objects.get(get(thread)));
    boolean idle = machine.objects.latest(holder, "daemon") != 0;
    for (int frame = 0; frame < depth && !idle; frame++) {
      Method method = places[frame].method;
      if (WORKING.matcher(method.key()).matches()) {
        return frame + 1 < depth && IDLE.matcher(places[frame + 1].method.key()).matches();
      }
      idle = IDLE.matcher(method.key()).matches() || takesFromAQueue(method);
    }
    return idle;
  }

  /** Returns whether a stack is that of one of the JDK's workers, with no work. */
  static boolean awaitsWork(Snapshot stack) {
    return Arrays.stream(stack.places).anyMatch(at -> IDLE.matcher(at.method.key()).matches())
        && Arrays.stream(stack.places)
            .noneMatch(at -> at.method.name.equals("run") && !at.method.owner.system);
  }

  private boolean takesFromAQueue(Method method) {
    return method.name.matches("take|poll")
        && method.owner.isSubtypeOf(machine.classes.get("java/util/concurrent/BlockingQueue"));
  }

  static boolean isSet(int threads, int thread) {
    return (threads >> thread & 1) != 0;
  }
}
