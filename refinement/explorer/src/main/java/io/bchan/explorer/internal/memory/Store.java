package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The working copy of one state's memory: the cells that threads have touched, and the clocks. */
public final class Store {
  /** A saved memory. States share the cells and clocks that they have in common. */
  public static final class Image {
    final Cell[] cells;
    final int[][] clocks;
    final Obj[] dynamic;
    final int unorderedReaders;

    Image(Cell[] cells, int[][] clocks, Obj[] dynamic, int unorderedReaders) {
      this.unorderedReaders = unorderedReaders;
      this.cells = cells;
      this.clocks = clocks;
      this.dynamic = dynamic;
    }

    /** Returns a hash of the locations that only this thread uses. */
    public long ownedBy(int thread) {
      long hash = 0;
      for (Cell cell : cells) {
        hash += cell.usage.all() == 1 << thread ? cell.hash : 0;
      }
      return hash;
    }
  }

  private static final Obj[] NO_OBJECTS = {};
  private static final Cell[] NO_CELLS = {};

  public final Heap heap;
  public final int threads;

  /** In order of address. */
  Cell[] cells = new Cell[64];

  int count;

  /**
   * For each thread, its clock; then what its next acquire fence gains; then its last release
   * fence.
   */
  int[][] clocks = {};

  /** The threads with an opaque read that nothing keeps before their later opaque writes. */
  int unorderedReaders;

  private Obj[] dynamic = new Obj[16];
  private int dynamicCount;
  private long pass;

  /** By an object's number, the last pass that found it alive. */
  private long[] alive = new long[256];

  public Store(Heap heap, int threads) {
    this.heap = heap;
    this.threads = threads;
  }

  /** Returns the memory as the set-up left it, all of which happens-before every thread. */
  public Image initial() {
    int[][] start = new int[3 * threads][];
    int[] zero = new int[threads];
    Arrays.setAll(start, i -> i < threads ? Clocks.with(zero, i, 1) : zero);
    return new Image(NO_CELLS, start, NO_OBJECTS, 0);
  }

  public void load(Image image) {
    count = image.cells.length;
    if (cells.length < count) {
      cells = new Cell[2 * count];
    }
    System.arraycopy(image.cells, 0, cells, 0, count);
    clocks = image.clocks.clone();
    unorderedReaders = image.unorderedReaders;
    pass++;
    dynamicCount = 0;
    for (Obj obj : image.dynamic) {
      keep(obj);
    }
  }

  public Image save() {
    Obj[] objects = dynamicCount == 0 ? NO_OBJECTS : Arrays.copyOf(dynamic, dynamicCount);
    return new Image(Arrays.copyOf(cells, count), clocks, objects, unorderedReaders);
  }

  /** Returns whether nothing has changed since this was loaded from the image. */
  public boolean isStill(Image image) {
    boolean same =
        count == image.cells.length
            && dynamicCount == image.dynamic.length
            && unorderedReaders == image.unorderedReaders;
    for (int i = 0; same && i < clocks.length; i++) {
      same = clocks[i] == image.clocks[i];
    }
    for (int i = 0; same && i < count; i++) {
      same = cells[i] == image.cells[i];
    }
    return same;
  }

  /** Returns the number of cells. */
  public int size() {
    return count;
  }

  public int[] clockOf(int thread) {
    return clocks[thread];
  }

  /** Makes all that any thread has done so far happen-before what one does next. */
  public void gather(int thread) {
    for (int t = 0; t < threads; t++) {
      if (t != thread) {
        clocks[thread] = Clocks.join(clocks[thread], Clocks.with(clocks[thread], t, clocks[t][t]));
        clocks[t] = Clocks.with(clocks[t], t, clocks[t][t] + 1);
      }
    }
  }

  /**
   * Tells the threads that have yet to start what all that are running know, since one of those
   * must start them. Returns those that may still start.
   */
  public int inherit(int unstarted, int running) {
    if (unstarted == 0 || running == 0) {
      return 0;
    }
    int[] common = new int[threads];
    Arrays.fill(common, Integer.MAX_VALUE);
    for (int rest = running; rest != 0; rest &= rest - 1) {
      int[] clock = clocks[Integer.numberOfTrailingZeros(rest)];
      for (int t = 0; t < threads; t++) {
        // A thread's own present time is not over: it may yet do more at that time.
        common[t] = Math.min(common[t], (rest & -rest) == 1 << t ? clock[t] - 1 : clock[t]);
      }
    }
    for (int rest = unstarted; rest != 0; rest &= rest - 1) {
      int thread = Integer.numberOfTrailingZeros(rest);
      clocks[thread] = Clocks.join(clocks[thread], common);
    }
    return unstarted;
  }

  /** Makes an object on a thread. {@code host} is the value that a string or a box will have. */
  public Obj allocate(Insn site, Klass type, int length, @Nullable Object host, int thread) {
    Obj obj = heap.dynamic(site, type, length, host, thread, this::isAlive);
    keep(obj);
    return obj;
  }

  /** Returns the newest value of a location, with no effect on anything. */
  public long latest(Obj obj, int slot) {
    Cell cell = find(obj, slot);
    return cell == null ? obj.base[slot] : cell.latest().value;
  }

  /** Returns whether any field or element refers to the object, or lately did. */
  boolean isStored(Obj obj) {
    for (int i = 0; i < count; i++) {
      for (Write write : cells[i].writes) {
        if (write.value == obj.ref()) {
          return true;
        }
      }
    }
    return false;
  }

  @Nullable Cell find(Obj obj, int slot) {
    int at = position(obj.address(slot));
    return at < count && cells[at].obj == obj && cells[at].slot == slot ? cells[at] : null;
  }

  Cell cell(Obj obj, int slot, Usage usage) {
    Cell cell = find(obj, slot);
    if (cell != null) {
      return cell;
    }
    return new Cell(
        obj, slot, usage, new Write[] {Write.initial(obj.base[slot])}, 0, Cell.NO_ACCESSES, 0);
  }

  void put(Cell cell) {
    int at = position(cell.address);
    if (at == count || cells[at].address != cell.address) {
      if (count == cells.length) {
        cells = Arrays.copyOf(cells, 2 * count);
      }
      System.arraycopy(cells, at, cells, at + 1, count++ - at);
    }
    cells[at] = cell;
  }

  /** Starts a garbage collection, if threads have made any objects. */
  public boolean beginCollection() {
    boolean needed = dynamicCount > 0;
    if (needed) {
      pass++;
      dynamicCount = 0;
    }
    return needed;
  }

  /** Keeps whatever a thread's stack refers to. */
  public void mark(long[] values) {
    for (long value : values) {
      mark(value);
    }
  }

  /** Drops the cells of the objects that neither a stack nor a permanent object leads to. */
  public void endCollection() {
    for (int i = 0; i < count; i++) {
      if (!cells[i].obj.dynamic) {
        mark(cells[i]);
      }
    }
    for (int next = 0; next < dynamicCount; next++) {
      Obj obj = dynamic[next];
      for (int i = position(obj.address(0)); i < count && cells[i].obj == obj; i++) {
        mark(cells[i]);
      }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (!cells[i].obj.dynamic || isAlive(cells[i].obj)) {
        cells[kept++] = cells[i];
      }
    }
    count = kept;
  }

  private void mark(Cell cell) {
    for (Write write : cell.writes) {
      mark(write.value);
    }
  }

  private void mark(long value) {
    Obj obj = heap.holds(value) ? heap.get(value) : heap.atAddress(value);
    if (obj != null && obj.dynamic && !isAlive(obj)) {
      keep(obj);
    }
  }

  private boolean isAlive(Obj obj) {
    return obj.id < alive.length && alive[obj.id] == pass;
  }

  private void keep(Obj obj) {
    if (dynamicCount == dynamic.length) {
      dynamic = Arrays.copyOf(dynamic, 2 * dynamicCount);
    }
    if (obj.id >= alive.length) {
      alive = Arrays.copyOf(alive, 2 * obj.id);
    }
    alive[obj.id] = pass;
    dynamic[dynamicCount++] = obj;
  }

  int position(long address) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells[middle].address < address) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
