package io.bchan.explorer.internal.memory;

import io.bchan.checker.internal.Act.Verb;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads, writes and fences, as the running thread makes them.
 *
 * <p>Each location has a history of writes in modification order. A thread may read any write from
 * its <i>floor</i> on, the floor being the last write that it has seen or that was seen by
 * something which happens-before it. It may likewise put a write anywhere above its floor, except
 * into the middle of a read-modify-write. Release and acquire move vector clocks, and so floors.
 *
 * <p>Volatile accesses and full fences take effect in the order in which they run. A volatile write
 * or a full fence <i>pins</i> everything that its thread has seen, and a volatile read pins what it
 * reads from another thread. No later volatile access goes below a pin, nor does any access after a
 * full fence.
 *
 * <p>A plain access must be ordered with every conflicting access, so it needs no history.
 *
 * <p>An operation that may not go ahead sets {@link #stopped} and has no effect.
 */
public final class Memory {
  public final Store store;
  public final Profile profile;
  public final Isolation isolation;

  /** Whether this is set-up or a static initialiser, which happens-before everything else. */
  public boolean direct = true;

  /** Objects numbered below this may be in states that the search has saved. */
  private int settledObjects;

  public @Nullable Recorder recorder;
  public boolean stopped;

  /** Whether the thread stopped because it cannot go on, rather than because it was told to. */
  public boolean blocked;

  /** Whether a location that a mapping reads has been written. */
  public boolean watchedWrite;

  /** {@link #LOCKED} and {@link #WROTE}, if the thread has done them since this was cleared. */
  public int effects;

  public static final int LOCKED = 1;
  public static final int WROTE = 2;

  /** The number of points passed since the threads started. */
  public int points;

  public int thread;
  private int me;
  private boolean anyRacyRead;
  private @Nullable Pacer pacer;

  public Memory(Store store, Profile profile) {
    this.store = store;
    this.profile = profile;
    isolation = new Isolation(store.heap, profile);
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
  }

  /** Steps outside time, and returns what {@link #direct} must be set back to. */
  public boolean beginDirect() {
    boolean was = direct;
    settledObjects = was ? settledObjects : store.heap.count();
    direct = true;
    return was;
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
  public boolean rarely() {
    boolean happens =
        !direct && reach(Point.LOCAL, 0) && pacer().choose(Choice.SPURIOUS, 2, i -> i) == 1;
    return pass(Point.LOCAL, 0) && happens;
  }

  /** Reads a final field. It is never stale, but if its object has escaped it may be unset. */
  public long readFinal(Obj obj, int slot) {
    if (!obj.dynamic) {
      return obj.base[slot];
    }
    passFinal(obj, slot, Verb.READ, store.latest(obj, slot));
    return store.latest(obj, slot);
  }

  public void writeFinal(Obj obj, int slot, long value) {
    if (obj.dynamic && !hasEscaped(obj, slot) && store.isStored(obj)) {
      profile.note(profile.learnt(obj, slot), Usage.ESCAPES, 1);
    }
    if (!obj.dynamic || passFinal(obj, slot, Verb.WRITE, value)) {
      preset(obj, slot, value);
    }
  }

  private boolean hasEscaped(Obj obj, int slot) {
    return profile.learnt(obj, slot).threads[Usage.ESCAPES] != 0;
  }

  private boolean passFinal(Obj obj, int slot, Verb verb, long value) {
    boolean passed = pass(hasEscaped(obj, slot) ? Point.ORDERED : Point.LOCAL, obj.address(slot));
    if (passed && recorder != null && (verb == Verb.READ ? value == 0 : store.isStored(obj))) {
      recorder.access(verb, obj, slot, Mode.PLAIN, value, null);
    }
    return passed;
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
        acquire(null);
      }
      return store.latest(obj, slot);
    }
    Cell cell = store.cell(obj, slot, usage);
    int index = cell.writes.length - 1;
    if (mode != Mode.PLAIN) {
      index -= chooseWrite(cell, index + 1 - floor(cell, mode), mode);
    }
    passed(point, address);
    record(Verb.READ, cell, mode, cell.writes[index].value, index);
    Cell after = track(cell, Usage.PLAIN_READ, mode);
    after = mode == Mode.PLAIN ? after : observe(after, index, mode);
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
        store.put(track(cell, Usage.PLAIN_READ, Mode.PLAIN));
      }
    }
    return store.latest(obj, slot);
  }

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
    int index = last ? cell.writes.length - 1 : choosePlace(cell, mode, false, 0);
    passed(point, cell.address);
    watchedWrite |= watched;
    record(Verb.WRITE, cell, mode, value, index);
    cell = track(cell, Usage.PLAIN_WRITE, mode);
    if (last) {
      store.put(cell.withOnly(new Write(value, null, Write.UNSEEN, false, thread, points)));
    } else {
      append(cell, index, mode, value, false);
    }
  }

  /**
   * Reads a location and, in the same step, writes it. Returns the value read.
   *
   * @param expected the one value on which to write, or null for any
   */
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
            : choosePlace(cell, mode, expected != null, expected == null ? 0 : expected);
    passed(Point.ORDERED, cell.address);
    long old = cell.writes[index].value;
    if (expected != null && old != expected) {
      record(Verb.FAILED_CAS, cell, mode, old, index);
      store.put(observe(track(cell, Usage.PLAIN_READ, mode), index, mode));
    } else {
      long value = function.applyAsLong(old);
      name(obj, slot, value);
      watchedWrite |= usage.threads[Usage.WATCHED] != 0;
      record(expected == null ? Verb.UPDATE : Verb.CAS, cell, mode, value, index);
      append(observe(track(cell, Usage.PLAIN_WRITE, mode), index, mode), index, mode, value, true);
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
    if (recorder != null) {
      recorder.action((mode == Mode.VOLATILE ? "full" : mode.toString()) + " fence", null);
    }
    if (mode.acquires()) {
      profile.noteFence(me, mode == Mode.VOLATILE);
      acquire(store.clocks[store.threads + thread]);
    }
    if (mode == Mode.VOLATILE) {
      pinAllSeen();
      for (int i = 0; i < store.count; i++) {
        store.cells[i] = store.cells[i].seenBy(store.cells[i].pinned, thread, clock());
      }
    }
    if (mode.releases()) {
      store.clocks[2 * store.threads + thread] = release();
    }
  }

  /** Whether this is the last thread of all, which runs when the others have ended. */
  boolean isAlone() {
    return thread == store.threads - 1;
  }

  /** Notes an access in the profile, {@code plainKind} being its kind were it plain. */
  Usage use(Obj obj, int slot, int plainKind, Mode mode) {
    Usage usage = profile.of(obj, slot);
    if (!isAlone()) {
      profile.noteAccess(usage, kindOf(plainKind, mode), me, slot);
      if (mode != Mode.PLAIN) {
        profile.noteAccess(usage, mode == Mode.VOLATILE ? Usage.STRONG : Usage.WEAK, me, slot);
      }
    }
    return usage;
  }

  void acquire(int @Nullable [] released) {
    store.clocks[thread] = Clocks.join(clock(), released);
    // No later read may be done before this, so no loop can keep a value across it.
    for (int i = 0; anyRacyRead && i < store.count; i++) {
      store.cells[i] = store.cells[i].withHoisters(store.cells[i].hoisters & ~me);
    }
  }

  /** Returns the thread's clock for others to acquire. Nothing that it does later is part of it. */
  int[] release() {
    int[] clock = clock();
    store.clocks[thread] = Clocks.with(clock, thread, clock[thread] + 1);
    return clock;
  }

  private int[] clock() {
    return store.clocks[thread];
  }

  private static int kindOf(int plainKind, Mode mode) {
    return mode == Mode.PLAIN ? plainKind : plainKind + Usage.ATOMIC_READ;
  }

  private Mode modeOf(Obj obj, int slot, Mode asked) {
    return asked == Mode.PLAIN && profile.learnt(obj, slot).racesAccepted ? Mode.RACY : asked;
  }

  private void writeDirect(Obj obj, int slot, long value) {
    isolation.initialiserChanges(obj);
    // An initialiser of the JDK's that changes an older object changes every state saved so far.
    if (obj.id < settledObjects && obj.base[slot] != value) {
      profile.version++;
    }
    obj.base[slot] = value;
  }

  private void name(Obj obj, int slot, long value) {
    if (Obj.isRef(value) && obj.sort(slot) == 'L' && store.heap.get(value).holder == null) {
      store.heap.get(value).holder = obj;
      store.heap.get(value).holderSlot = slot;
    }
  }

  private int floor(Cell cell, Mode mode) {
    return Math.max(cell.floor(clock()), mode == Mode.VOLATILE ? cell.pinned : 0);
  }

  private int chooseWrite(Cell cell, int options, Mode mode) {
    if (options == 1) {
      return 0;
    }
    int last = cell.writes.length - 1;
    Choice choice = mode == Mode.RACY && (cell.hoisters & me) != 0 ? Choice.HOISTED : Choice.STALE;
    return pacer().choose(choice, options, back -> points - cell.writes[last - back].point);
  }

  /** Chooses the write that a new one follows, or on which a compare-and-set fails. */
  private int choosePlace(Cell cell, Mode mode, boolean compares, long expected) {
    int last = cell.writes.length - 1;
    int floor = floor(cell, mode);
    if (floor == last) {
      return last;
    }
    int[] places = new int[last - floor + 1];
    int options = 0;
    for (int i = last; i >= floor; i--) {
      if (i == last
          || !cell.writes[i + 1].update
          || (compares && cell.writes[i].value != expected)) {
        places[options++] = i;
      }
    }
    return options == 1
        ? last
        : places[pacer().choose(Choice.STALE, options, k -> points - cell.writes[places[k]].point)];
  }

  private Cell observe(Cell cell, int index, Mode mode) {
    Write write = cell.writes[index];
    anyRacyRead |= mode == Mode.RACY;
    Cell result =
        mode == Mode.RACY
            ? cell.withHoisters(cell.hoisters | me)
            : cell.seenBy(index, thread, clock());
    if (mode.acquires()) {
      result = result.withHoisters(result.hoisters & ~me);
      acquire(write.released);
    } else if (profile.hasAcquireFence(me)) {
      int pending = store.threads + thread;
      store.clocks[pending] = Clocks.join(store.clocks[pending], write.released);
    }
    // A thread may read its own write from a store buffer, before others can.
    return mode == Mode.VOLATILE && write.thread != thread ? pin(result, index) : result;
  }

  private void append(Cell cell, int after, Mode mode, long value, boolean update) {
    int[] seen = new int[store.threads];
    seen[thread] = clock()[thread];
    int[] fenced = store.clocks[2 * store.threads + thread];
    int[] released = mode.releases() ? release() : fenced[thread] == 0 ? null : fenced;
    if (update) {
      released = Clocks.joinEither(released, cell.writes[after].released);
    }
    store.put(cell.inserting(after + 1, new Write(value, released, seen, update, thread, points)));
    effects |= WROTE;
    if (mode == Mode.VOLATILE) {
      pinAllSeen();
    }
  }

  private void pinAllSeen() {
    for (int i = 0; i < store.count; i++) {
      Cell cell = store.cells[i];
      if (cell.writes.length > 1
          && (cell.usage.threads[Usage.STRONG] != 0 || profile.hasFullFence())) {
        store.cells[i] = pin(cell, cell.floor(clock()));
      }
    }
  }

  private Cell pin(Cell cell, int index) {
    if (index <= cell.pinned || isAlone()) {
      return cell;
    }
    profile.note(cell.usage, Usage.PINS, 1);
    return cell.withPinned(index);
  }

  /** Checks an access for races, and remembers it if a later one could race with it. */
  private Cell track(Cell cell, int plainKind, Mode mode) {
    if (isAlone()) {
      return cell;
    }
    int kind = kindOf(plainKind, mode);
    int[] clock = clock();
    for (Cell.Access earlier : cell.accesses) {
      if (Usage.conflict(kind, earlier.kind()) && earlier.time() > clock[earlier.thread()]) {
        throw new Race(cell.obj.nameOf(cell.slot), earlier, kind);
      }
    }
    if ((cell.usage.rivals(kind) & ~me) == 0) {
      return cell;
    }
    Cell.Access access = new Cell.Access(thread, kind, clock[thread], points);
    // Whatever would race with an earlier access races with a plain write that follows it.
    return kind == Usage.PLAIN_WRITE
        ? cell.withAccesses(new Cell.Access[] {access})
        : cell.withAccess(access);
  }

  private void record(Verb verb, Cell cell, Mode mode, long value, int index) {
    if (recorder != null) {
      Long latest = index == cell.writes.length - 1 ? null : cell.latest().value;
      recorder.access(verb, cell.obj, cell.slot, mode, value, latest);
    }
  }
}
