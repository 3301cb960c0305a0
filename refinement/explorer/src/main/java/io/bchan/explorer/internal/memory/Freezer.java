package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Field;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What the end of a constructor does for final fields (JLS 17.5): whoever gets the object, even in
 * a race, sees all that those fields then lead to. That holds only of what no other thread could
 * reach before.
 */
public final class Freezer {
  private final Store store;

  public Freezer(Store store) {
    this.store = store;
  }

  /** {@code foreign} gives the values on the other threads' stacks. */
  public void freeze(Obj obj, Supplier<LongStream> foreign) {
    Set<Obj> frozen =
        reached(
            obj.type.fields.stream()
                .filter(Field::isFinal)
                .mapToLong(field -> store.latest(obj, field.slot())));
    if (frozen.isEmpty()) {
      return;
    }
    LongStream stored = cells().filter(cell -> !cell.obj.dynamic).flatMapToLong(Freezer::values);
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
