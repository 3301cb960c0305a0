package io.bchan.explorer.internal.memory;

import io.bchan.checker.internal.Act.Verb;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.memory.Pacer.Point;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Final fields (JLS 17.5). */
public final class Finals {
  private final Memory memory;
  private final Store store;
  private final Profile profile;

  Finals(Memory memory) {
    this.memory = memory;
    store = memory.store;
    profile = memory.profile;
  }

  /** Reads a final field. It is never stale, but if its object has escaped it may be unset. */
  public long read(Obj obj, int slot) {
    if (!obj.dynamic) {
      return obj.base[slot];
    }
    pass(obj, slot, Verb.READ, store.latest(obj, slot));
    return store.latest(obj, slot);
  }

  public void write(Obj obj, int slot, long value) {
    if (obj.dynamic && !hasEscaped(obj, slot) && store.isStored(obj)) {
      profile.note(profile.learnt(obj, slot), Usage.ESCAPES, 1);
    }
    if (!obj.dynamic || pass(obj, slot, Verb.WRITE, value)) {
      memory.preset(obj, slot, value);
    }
  }

  private boolean hasEscaped(Obj obj, int slot) {
    return profile.learnt(obj, slot).threads[Usage.ESCAPES] != 0;
  }

  private boolean pass(Obj obj, int slot, Verb verb, long value) {
    boolean passed =
        memory.pass(hasEscaped(obj, slot) ? Point.ORDERED : Point.LOCAL, obj.address(slot));
    if (passed
        && memory.recorder != null
        && (verb == Verb.READ ? value == 0 : store.isStored(obj))) {
      memory.recorder.access(verb, obj, slot, Mode.PLAIN, value, null);
    }
    return passed;
  }

  /**
   * Ends a constructor: whoever gets the object, even in a race, sees all that its final fields now
   * lead to. That holds only of what no other thread could reach before.
   *
   * @param foreign gives the values on the other threads' stacks
   */
  public void freeze(Obj obj, Supplier<LongStream> foreign) {
    Set<Obj> frozen =
        reached(
            obj.type.fields.stream()
                .filter(Field::isFinal)
                .mapToLong(field -> store.latest(obj, field.slot())));
    if (frozen.isEmpty() || cells().allMatch(cell -> cell.settled || !frozen.contains(cell.obj))) {
      return;
    }
    LongStream stored = cells().filter(cell -> !cell.obj.dynamic).flatMapToLong(Finals::values);
    frozen.removeAll(reached(LongStream.concat(stored, foreign.get())));
    for (int i = 0; i < store.count; i++) {
      Cell cell = store.cells[i];
      if (frozen.contains(cell.obj)) {
        store.cells[i] = cell.withOnly(cell.latest()).withAccesses(Cell.NO_ACCESSES);
      }
    }
  }

  /** Returns the objects that threads have made and that these values lead to. */
  private Set<Obj> reached(LongStream roots) {
    Set<Obj> found = new HashSet<>();
    roots.forEach(value -> reach(value, found));
    return found;
  }

  private void reach(long value, Set<Obj> found) {
    if (store.heap.isDynamic(value) && found.add(store.heap.get(value))) {
      for (int i = store.position(store.heap.get(value).address(0));
          i < store.count && store.cells[i].obj.ref() == value;
          i++) {
        values(store.cells[i]).forEach(next -> reach(next, found));
      }
    }
  }

  private Stream<Cell> cells() {
    return Arrays.stream(store.cells, 0, store.count);
  }

  private static LongStream values(Cell cell) {
    return Arrays.stream(cell.writes).mapToLong(write -> write.value);
  }
}
