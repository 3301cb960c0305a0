package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.code.Synthetics;
import io.bchan.explorer.internal.judge.Alternatives;
import io.bchan.explorer.internal.judge.Event;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Freezer;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Monitors;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Profile;
import io.bchan.explorer.internal.memory.Pruner;
import io.bchan.explorer.internal.memory.Store;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A program as a transition system: a first state, and a step from any state by any thread. */
public final class Machine {
  private static final int WORK_PER_STEP = 100;
  private static final int WORK_PER_CELL = 8;

  public final Program program;
  public final Memory memory;
  public final Pruner pruner;

  /** Whether the queue's judge may make a deviation of retries that could go on for ever. */
  public boolean rationing = true;

  /** A measure of the time spent that is the same on every machine: about 10 ns to the unit. */
  public long work;

  /** How often any thread has read its clock. */
  public long clockReads;

  /** How many events the threads have reported. */
  public long reports;

  public final Fidelity fidelity;
  public final Excuses excuses = new Excuses(this);
  public final LockModels lockModels = new LockModels();
  final Classes classes;
  final Synthetics synthetics;
  final Monitors monitors;
  final GuestObjects objects;
  final Linker linker;
  final Initialisers initialisers;

  /** The method by which a thread gets to use a timed class. */
  final Method pass;

  /** Whether the set-up is over. */
  boolean started;

  private final Store store;
  private final Fingerprinter fingerprinter;
  private final Interpreter interpreter;
  private final boolean assertions;
  private final Set<String> asserting = new HashSet<>();
  private final Map<Long, Snapshot> snapshots = new HashMap<>();
  private final long[] threadObjects;
  private final long[] bodies;

  /** The time that the set-up has reached. */
  private Time setUpTime = Time.ofEpoch(0);

  private long root;
  private int interruptSlot;
  private Judge[] judges = {};
  private Snapshot[] stacks = {};
  private int candidates;
  private boolean reported;
  private int internedAt;

  public Machine(
      Program program,
      Fidelity fidelity,
      List<Site> weakened,
      Predicate<String> benign,
      boolean assertions) {
    this.program = program;
    this.fidelity = fidelity;
    this.assertions = assertions;
    threadObjects = new long[program.names().size() + 1];
    bodies = new long[threadObjects.length];
    classes = new Classes(weakened, fidelity.realLocks());
    classes.searchIn(program.loader());
    synthetics = new Synthetics(classes);
    store = new Store(threadObjects.length);
    memory =
        new Memory(
            store,
            new Profile(
                (obj, slot) -> JdkRaces.areMeant(obj, slot) || benign.test(obj.nameOf(slot))));
    monitors = new Monitors(memory);
    pruner = new Pruner(store, memory.profile);
    fingerprinter = new Fingerprinter(store, memory.profile);
    objects = new GuestObjects(classes, memory);
    linker = new Linker(this);
    initialisers = new Initialisers(this);
    pass = classes.guest("Initialisation", "pass");
    interpreter = new Interpreter(this);
  }

  /** Copies the lambdas in, and runs the factory. */
  public void setUp() {
    Importer importer = new Importer(this);
    Method newThread = classes.guest("ModelThread", "create");
    for (int t = 0; t < threadObjects.length; t++) {
      threadObjects[t] = runAlone("a thread", newThread, t, objects.reference(nameOf(t)));
    }
    interruptSlot = GuestObjects.slotOf(newThread.owner, "interrupted");
    long factory = importer.copy(program.factory());
    for (int t = 0; t < bodies.length; t++) {
      List<?> actions =
          t == bodies.length - 1 ? program.ending() : List.of(program.bodies().get(t));
      bodies[t] = importer.copy(actions.toArray());
    }
    root = runAlone("the constructor or factory", classes.guest("Drivers", "create"), factory);
    if (root == 0) {
      throw new Refusal("the factory returned null; return the object that the threads share");
    }
    memory.direct = false;
    started = true;
  }

  public String nameOf(int thread) {
    return thread < program.names().size() ? program.names().get(thread) : "main";
  }

  public String subject() {
    Obj shared = objects.get(root);
    boolean rigged = shared.type.isSubtypeOf(classes.get(Classes.GUEST + "Rig"));
    return (rigged ? objects.get(shared.base[GuestObjects.slotOf(shared.type, "subject")]) : shared)
        .type.simpleName();
  }

  public State initial() {
    store.load(store.initial());
    Snapshot[] threads = new Snapshot[bodies.length];
    for (int t = 0; t < threads.length; t++) {
      interpreter.begin(classes.guest("Drivers", "run"), bodies[t], root);
      interpreter.frames.time = setUpTime.inEpoch(0);
      threads[t] = interpreter.frames.save();
    }
    judges = program.judges().stream().map(Supplier::get).toArray(Judge[]::new);
    observe();
    int all = program.ending().isEmpty() ? threads.length - 1 : threads.length;
    return state(threads, (1 << all) - 1, 0);
  }

  /**
   * Runs a thread for as long as the pacer lets it.
   *
   * @return null if the thread is blocked where it stands
   */
  public @Nullable State step(State from, int thread, Pacer pacer) {
    store.load(from.memory);
    memory.enter(thread, pacer, from.points);
    judges = from.judges;
    stacks = from.threads;
    candidates = from.candidates();
    reported = false;
    work += WORK_PER_STEP + (long) WORK_PER_CELL * store.size();
    interpreter.frames.load(from.threads[thread]);
    try {
      interpreter.run();
    } catch (Refusal refusal) {
      throw Excuses.located(refusal, interpreter.frames);
    } catch (Thrown thrown) {
      throw new Violation(Fault.EXCEPTION, nameOf(thread) + " threw " + describeUncaught(thrown));
    }
    if (memory.points == from.points && memory.stopped) {
      return null;
    }
    if (memory.effects != 0) {
      tell(Event.STOPPED, 0, 0);
    }
    Snapshot[] threads = from.threads.clone();
    threads[thread] = intern(interpreter.frames.save());
    return state(
        threads, memory.stopped ? from.running : from.running & ~(1 << thread), memory.points);
  }

  /** Returns the place in the user's code of the thread that is running. */
  public @Nullable Insn source() {
    return interpreter.frames.source();
  }

  /** Returns the place in the user's code at which a thread stands. */
  public @Nullable Insn source(State state, int thread) {
    interpreter.frames.load(state.threads[thread]);
    return source();
  }

  /** Returns a value as a real string or box, null, or the Obj. */
  public @Nullable Object export(char sort, long value) {
    return objects.export(sort, value);
  }

  public boolean isOnlyInstance(Obj obj) {
    return store.heap.isOnlyInstance(obj);
  }

  /** Returns the name of the thread that an object is, or null. */
  public @Nullable String threadName(Obj obj) {
    for (int t = 0; t < threadObjects.length; t++) {
      if (threadObjects[t] == obj.ref()) {
        return nameOf(t);
      }
    }
    return null;
  }

  private Snapshot intern(Snapshot snapshot) {
    // Hashes change when a counter is learnt, so what was interned before then is dropped.
    if (internedAt != memory.profile.version || snapshots.size() > 200_000) {
      internedAt = memory.profile.version;
      snapshots.clear();
    }
    Snapshot known = snapshots.putIfAbsent(snapshot.exact, snapshot);
    return known == null ? snapshot : known;
  }

  private State state(Snapshot[] threads, int running, int points) {
    int workers = running & ~(1 << (threads.length - 1));
    pruner.prune(workers);
    if (store.beginCollection()) {
      for (Snapshot thread : threads) {
        store.mark(thread.values);
      }
      store.endCollection();
    }
    if (memory.profile.unreduced) {
      return new State(threads, judges, store.save(), running, points, 0, 0, 0);
    }
    fingerprinter.begin(workers);
    long judged = 0;
    for (Judge judge : judges) {
      judged = Hashes.mix(judged, judge.hash(fingerprinter));
    }
    fingerprinter.end();
    long shared = Hashes.mix(judged, fingerprinter.shared);
    return new State(
        threads,
        judges,
        store.save(),
        running,
        points,
        shared,
        fingerprinter.owned,
        fingerprinter.counters);
  }

  /** Runs a method to its end, before and apart from every thread, and returns its result. */
  long runAlone(String what, Method method, long... arguments) {
    boolean wasDirect = memory.beginDirect();
    try {
      return call(what, method, arguments);
    } catch (Thrown thrown) {
      throw new Refusal(
          what + " threw " + describeUncaught(thrown) + "; give it arguments that it accepts");
    } finally {
      memory.direct = wasDirect;
    }
  }

  /** The same, when outside time already. Throws {@link Thrown} for what the method throws. */
  long call(String what, Method method, long... arguments) {
    Interpreter nested = new Interpreter(this);
    try {
      nested.begin(method, arguments);
      nested.frames.time = setUpTime;
      nested.run();
      setUpTime = started ? setUpTime : setUpTime.orLater(nested.frames.time);
    } catch (Refusal refusal) {
      throw Excuses.located(refusal, nested.frames);
    }
    if (memory.stopped) {
      memory.isolation.broken();
      throw new Refusal(what + " blocks; it runs alone, so it must not wait for a thread");
    }
    return nested.frames.values[0];
  }

  private String describeUncaught(Thrown thrown) {
    excuses.withdraw(thrown);
    return objects.describe(objects.get(thrown.exception));
  }

  /** Returns the object that holds a class's static fields, once this thread may use them. */
  Obj statics(Klass type) {
    initialisers.require(type);
    return objects.get(type.staticsRef);
  }

  /** Returns the instruction at which the running thread stands. */
  public Insn place() {
    return interpreter.frames.place();
  }

  /** Returns whether a class that has been loaded has a field of this name. */
  public boolean hasField(Predicate<String> isNamed) {
    return classes
        .loaded()
        .flatMap(
            type ->
                Stream.concat(type.fields.stream(), type.statics.stream())
                    .map(field -> type.simpleName() + "." + field.name()))
        .anyMatch(isNamed);
  }

  /** Returns the values from which all that is strongly reachable is reached, during a step. */
  LongStream roots() {
    Snapshot own = interpreter.frames.save();
    LongStream held =
        IntStream.range(0, stacks.length)
            .mapToObj(t -> t == memory.thread ? own : stacks[t])
            .flatMapToLong(stack -> LongStream.of(stack.values));
    return Stream.of(held, store.heap.roots(), LongStream.of(threadObjects), LongStream.of(root))
        .flatMapToLong(values -> values);
  }

  void freeze(Obj made) {
    new Freezer(store)
        .freeze(
            made,
            () ->
                IntStream.range(0, stacks.length)
                    .filter(t -> t != memory.thread)
                    .boxed()
                    .flatMapToLong(t -> LongStream.of(stacks[t].values)));
  }

  /** Lets the judges see the fields. */
  void observe() {
    memory.watchedWrite = false;
    FieldView view = new FieldView(this, objects.get(root));
    update(judge -> judge.observe(view));
  }

  void turn(int epoch) {
    if (reported) {
      memory.stopped = true;
    } else if (isHeldBack()) {
      memory.block();
    } else if (memory.pass(Pacer.Point.TURN, 0)) {
      interpreter.frames.time = setUpTime.inEpoch(epoch);
    }
  }

  private boolean isHeldBack() {
    return rationing
        && !memory.profile.unreduced
        && judges.length > 0
        && judges[0].holdsBack(memory.thread, candidates)
        && memory.pacer().allows(Pacer.Point.TURN, 0)
        && memory.pacer().choose(Pacer.Choice.RETRY, 2, i -> i) == 0;
  }

  void report(int kind, int a, int b) {
    reported = true;
    reports++;
    tell(kind, a, b);
  }

  private void tell(int kind, int a, int b) {
    int effects = rationing ? memory.effects : Math.min(memory.effects, Memory.LOCKED);
    Event event = new Event(kind, memory.thread, a, b, store.clockOf(memory.thread), effects);
    memory.effects = 0;
    if (memory.recorder != null && kind != Event.STOPPED) {
      memory.recorder.call(judges[0].describe(event), event.beginsCall());
    }
    update(judge -> memory.recorder == null ? judge.hear(event) : Alternatives.hear(judge, event));
  }

  private void update(UnaryOperator<Judge> change) {
    for (int i = 0; i < judges.length; i++) {
      Judge next = change.apply(judges[i]);
      if (next != judges[i]) {
        if (memory.recorder != null && next.image() != null) {
          memory.recorder.image(i, next.image());
        }
        judges = judges.clone();
        judges[i] = next;
      }
    }
  }

  Violation unmet(String expectation) {
    return new Violation(Fault.INVARIANT, "at the end it is not so that " + expectation);
  }

  long threadObject(int thread) {
    if (thread < 0 || thread >= program.names().size()) {
      throw new Thrown(IndexOutOfBoundsException.class, "the scenario has no thread " + thread);
    }
    return threadObjects[thread];
  }

  long currentThreadObject() {
    memory.isolation.broken();
    int main = threadObjects.length - 1;
    int thread = memory.direct ? main : memory.thread;
    boolean ending = !memory.direct && thread == main && program.endingThread() >= 0;
    return threadObjects[ending ? program.endingThread() : thread];
  }

  boolean isInterrupted() {
    Obj thread = objects.get(currentThreadObject());
    return (memory.direct ? thread.base[interruptSlot] : store.latest(thread, interruptSlot)) != 0;
  }

  /** Turns assertions on in the top-level class around this one. */
  void assertIn(String className) {
    asserting.add(className.replaceFirst("\\$.*", ""));
  }

  boolean assertsIn(Klass type) {
    return !type.system && (assertions || asserting.contains(type.name));
  }
}
