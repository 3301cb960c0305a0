package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.code.Synthetics;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Heap;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Monitors;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Profile;
import io.bchan.explorer.internal.memory.Pruner;
import io.bchan.explorer.internal.memory.Store;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
  public final LockModels lockModels;
  final Classes classes;
  final Cast cast;
  final Assumptions assumptions;
  final GuestObjects objects;
  final Initialisers initialisers;
  final Alone alone;
  final Synthetics synthetics;
  final Monitors monitors;
  final Linker linker = new Linker(this);
  final Jury jury;

  /** The method by which a thread gets to use a timed class. */
  final Method pass;

  private final Store store;
  private final Fingerprinter fingerprinter;
  private final Interpreter interpreter;
  private final Map<Long, Snapshot> snapshots = new HashMap<>();
  private Snapshot[] stacks = {};
  private int internedAt;

  public Machine(
      Program program,
      Fidelity fidelity,
      List<Site> weakened,
      Predicate<String> benign,
      boolean assertions) {
    this.program = program;
    this.fidelity = fidelity;
    classes = new Classes(weakened, fidelity.realLocks());
    classes.searchIn(program.loader());
    Profile profile = new Profile((obj, slot) -> benign.test(obj.nameOf(slot)));
    cast = new Cast(program, assertions);
    store = new Store(new Heap(), cast.threads.length);
    memory = new Memory(store, profile);
    lockModels = new LockModels();
    assumptions = new Assumptions(profile);
    objects = new GuestObjects(classes, fidelity, memory);
    initialisers = new Initialisers(this);
    alone = new Alone(this);
    synthetics = new Synthetics(classes);
    monitors = new Monitors(memory);
    pruner = new Pruner(store, profile);
    fingerprinter = new Fingerprinter(store, profile);
    jury = new Jury(this);
    pass = classes.guest("Initialisation", "pass");
    interpreter = new Interpreter(this);
  }

  public void setUp() {
    cast.assemble(this);
    memory.direct = false;
    alone.started = true;
  }

  public String subject() {
    return cast.subject(this);
  }

  public String nameOf(int thread) {
    return thread < program.names().size() ? program.names().get(thread) : "main";
  }

  public State initial() {
    store.load(store.initial());
    Snapshot[] threads = new Snapshot[cast.threads.length];
    for (int t = 0; t < threads.length; t++) {
      interpreter.begin(classes.guest("Drivers", "run"), cast.bodies[t], cast.shared);
      interpreter.frames.time = alone.time.inEpoch(0);
      threads[t] = interpreter.frames.save();
    }
    jury.begin();
    int all = program.ending().isEmpty() ? threads.length - 1 : threads.length;
    return state(null, threads, (1 << all) - 1, 0);
  }

  /**
   * Runs a thread for as long as the pacer lets it.
   *
   * @return null if the thread is blocked where it stands
   */
  public @Nullable State step(State from, int thread, Pacer pacer) {
    store.load(from.memory);
    memory.enter(thread, pacer, from.points);
    jury.load(from);
    stacks = from.threads;
    work += WORK_PER_STEP + (long) WORK_PER_CELL * store.size();
    interpreter.frames.load(from.threads[thread]);
    try {
      interpreter.run();
    } catch (Refusal refusal) {
      throw refusal.at(interpreter.frames.source());
    } catch (Thrown thrown) {
      throw new Violation(Fault.EXCEPTION, nameOf(thread) + " threw " + describeUncaught(thrown))
          .blaming(objects.get(thrown.exception).type.name);
    }
    if (memory.points == from.points && memory.stopped) {
      return null;
    }
    if (memory.effects != 0) {
      jury.tell(Event.STOPPED, 0, 0, "");
    }
    Snapshot[] threads = from.threads.clone();
    threads[thread] = intern(interpreter.frames.save());
    int running = memory.stopped ? from.running : from.running & ~(1 << thread);
    return state(from, threads, running, memory.points);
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
    for (int t = 0; t < cast.threads.length; t++) {
      if (cast.threads[t] == obj.ref()) {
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

  private State state(@Nullable State from, Snapshot[] threads, int running, int points) {
    int workers = running & ~(1 << (threads.length - 1));
    // Most laps of a spin change only a stack, and need no pruning or hashing.
    boolean still =
        from != null
            && from.running == running
            && from.judges == jury.judges
            && from.profile == memory.profile.changes
            && store.isStill(from.memory);
    if (from == null || !still || !from.isPruned) {
      pruner.prune(workers);
    }
    if (store.beginCollection()) {
      for (Snapshot thread : threads) {
        store.mark(thread.values);
      }
      store.endCollection();
    }
    if (from != null && still && store.isStill(from.memory)) {
      return new State(from, threads, points, true);
    }
    if (memory.profile.unreduced) {
      return new State(
          threads, jury.judges, store.save(), running, points, 0, 0, 0, memory.profile.changes);
    }
    fingerprinter.begin(workers);
    long judged = 0;
    for (Judge judge : jury.judges) {
      judged = Hashes.mix(judged, judge.hash(fingerprinter));
    }
    fingerprinter.end();
    long shared = Hashes.mix(judged, fingerprinter.shared);
    return new State(
        threads,
        jury.judges,
        store.save(),
        running,
        points,
        shared,
        fingerprinter.owned,
        fingerprinter.counters,
        memory.profile.changes);
  }

  String describeUncaught(Thrown thrown) {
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
    return Stream.of(
            held, store.heap.roots(), LongStream.of(cast.threads), LongStream.of(cast.shared))
        .flatMapToLong(values -> values);
  }

  void freeze(Obj made) {
    memory.finals.freeze(
        made,
        () ->
            IntStream.range(0, stacks.length)
                .filter(t -> t != memory.thread)
                .boxed()
                .flatMapToLong(t -> LongStream.of(stacks[t].values)));
  }
}
