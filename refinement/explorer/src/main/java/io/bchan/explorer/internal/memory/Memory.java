package io.bchan.explorer.internal.memory;

import io.bchan.checker.internal.Act.Verb;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads, writes and fences, as the running thread makes them. {@link Ordering} says what each may
 * see.
 *
 * <p>A plain access must be ordered with every conflicting access, so it needs no history.
 *
 * <p>An operation that may not go ahead sets {@link #stopped} and has no effect.
 */
public final class Memory implements Accessor {
  public final Store store;
  public final Profile profile;
  public final Isolation isolation;
  public final Finals finals;
  final Ordering order;

  /** Whether this is set-up or a static initialiser, which happens-before everything else. */
  boolean direct = true;

  /** Objects numbered below this may be in states that the search has saved. */
  private int settledObjects;

  public @Nullable Recorder recorder;
  boolean stopped;

  /** Whether the thread stopped because it cannot go on, rather than because it was told to. */
  boolean blocked;

  /** Whether a location that a mapping reads has been written. */
  boolean watchedWrite;

  /** {@link #LOCKED} and {@link #WROTE}, if the thread has done them since this was cleared. */
  int effects;

  public static final int LOCKED = 1;
  public static final int WROTE = 2;

  /** The number of points passed since the threads started. */
  int points;

  /** A hash of what this step has read from locations that threads write. */
  long valuesRead;

  int thread;
  int me;
  private @Nullable Pacer pacer;

  /** The number of the thread that does the set-up and the ending. */
  final int main;

  private boolean readAnothersWrite;

  public Memory(Store store, Profile profile, int main) {
    this.main = main;
    this.store = store;
    this.profile = profile;
    isolation = new Isolation(store.heap, profile);
    finals = new Finals(this);
    order = new Ordering(this);
  }

  public void enter(int runningThread, Pacer stepPacer, int pointsPassed) {
    thread = runningThread;
    me = 1 << thread;
    pacer = stepPacer;
    points = pointsPassed;
    stopped = false;
    blocked = false;
    watchedWrite = false;
    effects = 0;
    valuesRead = 0;
    readAnothersWrite = false;
  }

  /** Steps outside time, and returns what to give to {@link #endDirect}. */
  public boolean beginDirect() {
    boolean was = direct;
    settledObjects = was ? settledObjects : store.heap.count();
    direct = true;
    return was;
  }

  public void endDirect(boolean was) {
    direct = was;
  }

  public boolean isDirect() {
    return direct;
  }

  public boolean isStopped() {
    return stopped;
  }

  public boolean isBlocked() {
    return blocked;
  }

  public int thread() {
    return thread;
  }

  public int points() {
    return points;
  }

  public long valuesRead() {
    return valuesRead;
  }

  /** Returns whether this step has read a value that another thread wrote. */
  public boolean hasReadAnothersWrite() {
    return readAnothersWrite;
  }

  public boolean hasEffects() {
    return effects != 0;
  }

  /** Returns the effects since the last call. */
  public int takeEffects() {
    int taken = effects;
    effects = 0;
    return taken;
  }

  /** Returns whether a location that a mapping reads has been written since the last call. */
  public boolean takeWatchedWrite() {
    boolean taken = watchedWrite;
    watchedWrite = false;
    return taken;
  }

  /** Stops the thread where it stands. */
  public void stop() {
    stopped = true;
  }

  /** Makes all that the running thread has done happen-before another, which is about to begin. */
  public void fork(int child) {
    store.clocks[child] = Clocks.join(store.clocks[child], order.release());
  }

  /** Puts an action into the trace, if one is being made. */
  public void record(String verb, @Nullable Obj obj) {
    if (recorder != null && !direct) {
      recorder.action(verb, obj);
    }
  }

  /** Returns a location's newest value, with no effect on anything. */
  public long latest(Obj obj, int slot) {
    return direct && !obj.dynamic ? obj.base[slot] : store.latest(obj, slot);
  }

  public Pacer pacer() {
    return Objects.requireNonNull(pacer);
  }

  /** Passes a point at which there is nothing to choose, or stops before it. */
  public boolean pass(Point point, long address) {
    if (!direct && reach(point, address)) {
      passed(point, address);
    }
    return direct || !stopped;
  }

  boolean reach(Point point, long address) {
    stopped = !pacer().allows(point, address);
    return !stopped;
  }

  void passed(Point point, long address) {
    points++;
    pacer().passed(point, address);
  }

  /** Stops the thread at a point that it cannot pass. */
  public void block() {
    stopped = true;
    blocked = true;
  }

  /** Passes a point at which something rare may happen, and returns whether it does. */
  public boolean rarely(Point point) {
    boolean happens = !direct && reach(point, 0) && pacer().choose(Choice.SPURIOUS, 2, i -> i) == 1;
    return pass(point, 0) && happens;
  }

  /** Sets a location of a new object, as if it had always been so. */
  public void preset(Obj obj, int slot, long value) {
    name(obj, slot, value);
    if (obj.dynamic) {
      store.put(store.cell(obj, slot, profile.of(obj, slot)).withOnly(Write.initial(value)));
    } else {
      writeDirect(obj, slot, value);
    }
  }

  /** Changes a location for all threads at once, as the collector does. */
  public void overwrite(Obj obj, int slot, long value) {
    if (direct) {
      writeDirect(obj, slot, value);
    } else {
      store.put(store.cell(obj, slot, profile.of(obj, slot)).withOnly(Write.initial(value)));
    }
  }

  /** Reads for a mapping, and makes every write there a step of its own. */
  public long watch(Obj obj, int slot) {
    profile.note(profile.of(obj, slot), Usage.WATCHED, 1);
    return store.latest(obj, slot);
  }

  @Override
  public long read(Obj obj, int slot, Mode asked) {
    if (direct) {
      isolation.initialiserReads(obj, slot);
      return obj.base[slot];
    }
    Mode mode = modeOf(obj, slot, asked);
    Usage usage = use(obj, slot, Usage.PLAIN_READ, mode);
    Point point = Point.LOCAL;
    if (mode != Mode.PLAIN && (usage.writers() & ~me) != 0) {
      boolean pinnable = mode == Mode.VOLATILE && usage.threads[Usage.PINS] != 0;
      point = pinnable ? Point.ORDERED : Point.LATER;
    }
    long address = obj.address(slot);
    if (!reach(point, address)) {
      return 0;
    }
    if (usage.writers() == 0 || isAlone()) {
      passed(point, address);
      if (mode.acquires()) {
        order.acquire(null);
      }
      return store.latest(obj, slot);
    }
    Cell cell = store.cell(obj, slot, usage);
    int index = cell.writes.length - 1;
    if (mode != Mode.PLAIN) {
      index = order.chooseWrite(cell, mode);
    }
    passed(point, address);
    record(Verb.READ, cell, mode, cell.writes[index].value, index);
    valuesRead = 31 * valuesRead + cell.writes[index].value;
    readAnothersWrite |= cell.writes[index].thread >= 0 && cell.writes[index].thread != thread;
    Cell after = order.track(cell, Usage.PLAIN_READ, mode);
    after = mode == Mode.PLAIN ? after : order.observe(after, index, mode);
    if (after != cell) {
      store.put(after);
    }
    return cell.writes[index].value;
  }

  /** A plain read that passes no point, for a native method that cannot be stopped half way. */
  public long readAtOnce(Obj obj, int slot) {
    if (direct) {
      return read(obj, slot, Mode.PLAIN);
    }
    if (modeOf(obj, slot, Mode.PLAIN) == Mode.PLAIN) {
      Usage usage = use(obj, slot, Usage.PLAIN_READ, Mode.PLAIN);
      if (usage.writers() != 0) {
        Cell cell = store.cell(obj, slot, usage);
        record(Verb.READ, cell, Mode.PLAIN, cell.latest().value, cell.writes.length - 1);
        store.put(order.track(cell, Usage.PLAIN_READ, Mode.PLAIN));
      }
    } else {
      profile.simplify(Simplification.BULK);
    }
    return store.latest(obj, slot);
  }

  /** The same for a write. */
  public void writeAtOnce(Obj obj, int slot, long value) {
    if (direct) {
      writeDirect(obj, slot, value);
      return;
    }
    isolation.threadWrites(obj, slot);
    Usage usage = use(obj, slot, Usage.PLAIN_WRITE, Mode.PLAIN);
    Cell cell = store.cell(obj, slot, usage);
    watchedWrite |= usage.threads[Usage.WATCHED] != 0;
    record(Verb.WRITE, cell, Mode.PLAIN, value, cell.writes.length - 1);
    if (modeOf(obj, slot, Mode.PLAIN) == Mode.PLAIN) {
      cell = order.track(cell, Usage.PLAIN_WRITE, Mode.PLAIN);
    } else {
      profile.simplify(Simplification.BULK);
    }
    store.put(cell.withOnly(new Write(value, null, Write.UNSEEN, false, thread, points)));
  }

  @Override
  public void write(Obj obj, int slot, Mode asked, long value) {
    name(obj, slot, value);
    if (direct) {
      writeDirect(obj, slot, value);
      return;
    }
    Mode mode = modeOf(obj, slot, asked);
    isolation.threadWrites(obj, slot);
    Usage usage = use(obj, slot, Usage.PLAIN_WRITE, mode);
    boolean watched = usage.threads[Usage.WATCHED] != 0;
    Point point =
        mode == Mode.VOLATILE || watched
            ? Point.ORDERED
            : mode == Mode.PLAIN ? Point.LOCAL : Point.SOONER;
    if (!reach(point, obj.address(slot))) {
      return;
    }
    Cell cell = store.cell(obj, slot, usage);
    boolean last = mode == Mode.PLAIN || isAlone();
    int index = last ? cell.writes.length - 1 : order.choosePlace(cell, mode, false, 0);
    passed(point, cell.address);
    watchedWrite |= watched;
    record(Verb.WRITE, cell, mode, value, index);
    cell = order.track(cell, Usage.PLAIN_WRITE, mode);
    if (last) {
      store.put(cell.withOnly(new Write(value, null, Write.UNSEEN, false, thread, points)));
    } else {
      order.append(cell, index, mode, value, false);
    }
  }

  @Override
  public long update(
      Obj obj, int slot, Mode asked, @Nullable Long expected, LongUnaryOperator function) {
    if (direct) {
      long old = read(obj, slot, asked);
      if (expected == null || old == expected) {
        write(obj, slot, asked, function.applyAsLong(old));
      }
      return old;
    }
    Mode mode = asked == Mode.PLAIN ? Mode.OPAQUE : asked;
    use(obj, slot, Usage.PLAIN_READ, mode);
    isolation.threadWrites(obj, slot);
    Usage usage = use(obj, slot, Usage.PLAIN_WRITE, mode);
    if (!reach(Point.ORDERED, obj.address(slot))) {
      return 0;
    }
    Cell cell = store.cell(obj, slot, usage);
    int index =
        isAlone()
            ? cell.writes.length - 1
            : order.choosePlace(cell, mode, expected != null, expected == null ? 0 : expected);
    passed(Point.ORDERED, cell.address);
    long old = cell.writes[index].value;
    valuesRead = 31 * valuesRead + old;
    if (expected != null && old != expected) {
      record(Verb.FAILED_CAS, cell, mode, old, index);
      store.put(order.observe(order.track(cell, Usage.PLAIN_READ, mode), index, mode));
    } else {
      long value = function.applyAsLong(old);
      name(obj, slot, value);
      watchedWrite |= usage.threads[Usage.WATCHED] != 0;
      record(expected == null ? Verb.UPDATE : Verb.CAS, cell, mode, value, index);
      order.append(
          order.observe(order.track(cell, Usage.PLAIN_WRITE, mode), index, mode),
          index,
          mode,
          value,
          true);
    }
    return old;
  }

  /**
   * A fence: {@link Mode#ACQUIRE}, {@link Mode#RELEASE}, or {@link Mode#VOLATILE} for a full one.
   */
  public void fence(Mode mode) {
    if (direct || !pass(mode == Mode.VOLATILE ? Point.ORDERED : Point.LOCAL, 0)) {
      return;
    }
    record((mode == Mode.VOLATILE ? "full" : mode.toString()) + " fence", null);
    order.fence(mode);
  }

  /** Whether this is the ending of a program that starts no thread, so that no other is left. */
  boolean isAlone() {
    return thread == main && store.threads == main + 1;
  }

  /** Notes an access in the profile, {@code plainKind} being its kind were it plain. */
  Usage use(Obj obj, int slot, int plainKind, Mode mode) {
    Usage usage = profile.of(obj, slot);
    if (!isAlone()) {
      profile.noteAccess(usage, Usage.kindOf(plainKind, mode), me, slot);
      if (mode != Mode.PLAIN) {
        profile.noteAccess(usage, mode == Mode.VOLATILE ? Usage.STRONG : Usage.WEAK, me, slot);
      }
    }
    return usage;
  }

  Mode modeOf(Obj obj, int slot, Mode asked) {
    return asked == Mode.PLAIN ? profile.learnt(obj, slot).plain : asked;
  }

  private void writeDirect(Obj obj, int slot, long value) {
    if (value != obj.base[slot] || !obj.belongsToTheJdk()) { // It may cache a hash of 0 again.
      isolation.initialiserChanges(obj, slot);
    }
    // An initialiser of the JDK's that changes an older object changes every state saved so far.
    if (obj.id < settledObjects && obj.base[slot] != value) {
      profile.learn();
    }
    obj.base[slot] = value;
  }

  private void name(Obj obj, int slot, long value) {
    if (Obj.isRef(value) && obj.sort(slot) == 'L' && store.heap.get(value).holder == null) {
      store.heap.get(value).holder = obj;
      store.heap.get(value).holderSlot = slot;
    }
  }

  private void record(Verb verb, Cell cell, Mode mode, long value, int index) {
    if (recorder != null) {
      Long latest = index == cell.writes.length - 1 ? null : cell.latest().value;
      recorder.access(verb, cell.obj, cell.slot, mode, value, latest);
    }
  }
}
