package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Restart;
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
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.memory.Simplification;
import io.bchan.explorer.internal.memory.Store;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program as a transition system: a first state, and a step from any state by any thread. The
 * search sees only the public methods. The interpreter's parts find each other through the fields.
 */
public final class Machine {
  private static final int WORK_PER_STEP = 100;
  private static final int WORK_PER_CELL = 8;

  public final Program program;
  public final Memory memory;
  public final Pruner pruner;
  public final Fidelity fidelity;

  final Classes classes;
  final GuestObjects objects;
  final Assumptions assumptions;
  final Initialisers initialisers;
  final Alone alone;
  final Synthetics synthetics;
  final Monitors monitors;
  final Exceptions exceptions;
  final Members members;
  final ThreadTable threads;
  final Clock clock;
  final Cast cast;
  final Jury jury;
  final Linker linker = new Linker(this);
  final Excuses excuses = new Excuses(this);
  final LockModels lockModels = new LockModels();

  /** The method by which a thread gets to use a timed class. */
  final Method pass;

  private final Settings settings;
  private final Store store;
  private final Fingerprinter fingerprinter;
  private final Interpreter interpreter;
  private final LastResort lastResort;
  private final Map<Long, Snapshot> snapshots = new HashMap<>();
  private int internedAt;
  private long work;

  public Machine(Program program, Fidelity fidelity, Settings settings) {
    this.program = program;
    this.fidelity = fidelity;
    this.settings = settings;
    classes = new Classes(settings.weakened(), fidelity);
    classes.searchIn(program.loader());
    Profile profile = new Profile(this::acceptsRacesOn);
    int main = program.names().size();
    store = new Store(new Heap(), main + 1 + fidelity.extraThreads());
    memory = new Memory(store, profile, main);
    assumptions = new Assumptions(profile);
    objects = new GuestObjects(classes, fidelity, memory);
    initialisers = new Initialisers(this);
    alone = new Alone(this);
    synthetics = new Synthetics(classes);
    monitors = new Monitors(memory);
    exceptions = new Exceptions(this);
    members = new Members(this);
    threads = new ThreadTable(this);
    clock = new Clock(this, settings.timeoutsLast());
    cast = new Cast(this, settings.assertions());
    pruner = new Pruner(store, profile);
    fingerprinter = new Fingerprinter(store, profile);
    jury = new Jury(this);
    pass = classes.guest("Initialisation", "pass");
    interpreter = new Interpreter(this);
    lastResort = new LastResort(this);
  }

  public void setUp() {
    cast.assemble();
    memory.endDirect(false);
    alone.started = true;
  }

  public State initial() {
    store.load(store.initial());
    Time time = alone.time.inEpoch(0);
    threads.stacks = new Snapshot[threads.count];
    threads.running = 0;
    for (int t = 0; t < threads.count; t++) {
      threads.stacks[t] =
          t <= threads.main
              ? cast.firstStack(t, time)
              : threads.get(t) == 0 ? Snapshot.ENDED : threads.firstStack(t, time);
      boolean waits = t == threads.main && cast.isLaunched();
      threads.running |= waits || threads.stacks[t].places.length == 0 ? 0 : 1 << t;
    }
    jury.begin();
    return save(0);
  }

  /**
   * Runs a thread for as long as the pacer lets it.
   *
   * @return null if the thread is blocked where it stands
   */
  public @Nullable State step(State from, int thread, Pacer pacer) {
    load(from);
    memory.enter(thread, pacer, from.points);
    work += WORK_PER_STEP + (long) WORK_PER_CELL * store.size();
    interpreter.frames.load(from.threads[thread]);
    try {
      interpreter.run();
    } catch (Refusal refusal) {
      throw refusal.at(interpreter.frames.source());
    } catch (Race race) {
      throw race.field != null && isMeantToRace(race.field)
          ? Restart.timing(racy(race.field))
          : race;
    } catch (Thrown thrown) {
      throw uncaught(thrown);
    }
    if (memory.points() == from.points && memory.isStopped()) {
      return null;
    }
    if (memory.hasEffects() && thread <= threads.main) {
      jury.tell(Event.STOPPED, 0, 0, "");
    }
    threads.setStack(thread, intern(interpreter.frames.save()));
    threads.running &= memory.isStopped() ? -1 : ~(1 << thread);
    if (threads.running == 0 && isEndingDue()) {
      beginEnding();
    }
    return save(from, memory.points());
  }

  private boolean acceptsRacesOn(Obj obj, int slot) {
    Field field = obj.field(slot);
    if (field != null && field.isVolatile() && fidelity.isTimed(racy(field))) {
      memory.profile.simplify(Simplification.MEANT_RACE);
      return true;
    }
    return settings.acceptsRacesOn().test(obj.nameOf(slot));
  }

  /** A volatile field can race only where its author has gone out of the way to allow that. */
  private boolean isMeantToRace(Field field) {
    return field.isVolatile()
        && settings.weakened().isEmpty()
        && !cast.isOfTheScenario(field.owner());
  }

  private static String racy(Field field) {
    return "races on " + field.owner() + "." + field.name();
  }

  /** Returns whether there can ever be a {@link #lastResort}. */
  public boolean hasLastResorts() {
    return clock.timeoutsLast || threads.isOpen();
  }

  /** Returns what follows a state in which no thread gets any further, or null if nothing does. */
  public @Nullable State lastResort(State stuck) {
    return hasLastResorts() ? lastResort.after(stuck) : null;
  }

  /** Returns the threads that have yet to end, other than daemons and idle workers. */
  public int foreground(State state) {
    return lastResort.blocking(state);
  }

  boolean isEndingDue() {
    return threads.stacks[threads.main].places.length > 0;
  }

  /** The ending comes after all that any thread has done so far. */
  void beginEnding() {
    threads.running |= 1 << threads.main;
    if (threads.isOpen()) {
      store.gather(threads.main);
    }
  }

  void load(State state) {
    store.load(state.memory);
    jury.load(state);
    threads.load(state);
  }

  State save(int points) {
    return save(null, points);
  }

  private State save(@Nullable State from, int points) {
    Snapshot[] stacks = threads.stacks;
    int running = threads.running;
    // What a thread that has yet to start may read must be kept too.
    int readers =
        threads.isOpen()
            ? running | store.inherit(threads.unstarted(), running)
            : running & ~(1 << threads.main);
    // Most laps of a spin change only a stack, and need no pruning or hashing.
    boolean still =
        from != null
            && from.running == running
            && from.judges == jury.judges
            && from.profile == memory.profile.changes()
            && store.isStill(from.memory);
    if (from == null || !still || !from.isPruned) {
      pruner.prune(readers);
    }
    if (store.beginCollection()) {
      for (Snapshot stack : stacks) {
        store.mark(stack.values);
      }
      store.endCollection();
    }
    if (from != null && still && store.isStill(from.memory)) {
      return new State(from, stacks, points, true);
    }
    Fingerprinter.Digest digest = Fingerprinter.Digest.NONE;
    if (!memory.profile.isUnreduced()) {
      fingerprinter.begin(readers);
      long judged = 0;
      for (Judge judge : jury.judges) {
        judged = Hashes.mix(judged, judge.hash(fingerprinter));
      }
      digest = fingerprinter.end(judged);
    }
    return new State(
        stacks, jury.judges, store.save(), running, points, digest, memory.profile.changes());
  }

  private Snapshot intern(Snapshot snapshot) {
    // Hashes change when a counter is learnt, so what was interned before then is dropped.
    if (internedAt != memory.profile.version() || snapshots.size() > 200_000) {
      internedAt = memory.profile.version();
      snapshots.clear();
    }
    Snapshot known = snapshots.putIfAbsent(snapshot.exact, snapshot);
    return known == null ? snapshot : known;
  }

  /** Returns a measure of the time spent that is the same on every machine: 10 ns to the unit. */
  public long work() {
    return work;
  }

  public void addWork(long units) {
    work += units;
  }

  /** Returns how often any thread has read its clock. */
  public long clockReadings() {
    return clock.readings;
  }

  /** Returns how many events the threads have reported. */
  public long reports() {
    return jury.reports;
  }

  /** Stops the queue's judge from making a deviation of retries. Returns whether it had been. */
  public boolean stopRationing() {
    boolean was = jury.rationing;
    jury.rationing = false;
    return was;
  }

  /**
   * Returns whether a model of a lock has done what a fair one may not, so a fault may be false.
   */
  public boolean hasLaxLocks() {
    return lockModels.lax;
  }

  /**
   * Returns whether a traced fault may be false because one thread's clock lagged another's. Judged
   * calls are left out, since each of those has its own span of time.
   */
  public boolean mayNeedOneClock() {
    return clock.wasTraced && jury.reports == 0 && !fidelity.has(Fidelity.Need.ONE_CLOCK);
  }

  /** Returns the features that static initialisers were denied. */
  public Set<String> denied() {
    return Collections.unmodifiableSet(excuses.denied);
  }

  public String subject() {
    return cast.subject();
  }

  public int threadCount() {
    return threads.count;
  }

  /** A started thread has the name that it had in the last execution. */
  public String nameOf(int thread) {
    return threads.nameOf(thread);
  }

  /** Returns the name of the thread that an object is, or null. */
  public @Nullable String threadName(Obj obj) {
    return threads.nameOf(obj);
  }

  /** Returns the instruction at which the running thread stands. */
  public Insn place() {
    return interpreter.frames.place();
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

  /** Returns the fault of an exception that has ended the running thread, or its task. */
  Violation uncaught(Thrown thrown) {
    return new Violation(
            Fault.EXCEPTION, nameOf(memory.thread()) + " threw " + describeUncaught(thrown))
        .blaming(objects.get(thrown.exception).type.name);
  }

  String describeUncaught(Thrown thrown) {
    excuses.withdraw(thrown);
    return exceptions.describe(objects.get(thrown.exception));
  }

  /** Returns the object that holds a class's static fields, once this thread may use them. */
  Obj statics(Klass type) {
    initialisers.require(type);
    return objects.get(type.staticsRef);
  }

  /** Returns the values from which all that is strongly reachable is reached, during a step. */
  LongStream roots() {
    LongStream own = LongStream.of(interpreter.frames.save().values);
    return Stream.of(own, othersStacks(), store.heap.roots()).flatMapToLong(values -> values);
  }

  void freeze(Obj made) {
    memory.finals.freeze(made, this::othersStacks);
  }

  private LongStream othersStacks() {
    return IntStream.range(0, threads.count)
        .filter(t -> t != memory.thread())
        .boxed()
        .flatMapToLong(t -> LongStream.of(threads.stacks[t].values));
  }
}
