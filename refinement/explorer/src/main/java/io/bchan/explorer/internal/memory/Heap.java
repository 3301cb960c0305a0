package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Every object of every state. A thread's allocation takes the first object from that place in the
 * code which the present state does not use, so a loop that allocates still comes back to a state
 * that the search has seen.
 */
public final class Heap {
  private static final int MAX_LENGTH = 1 << 22;

  private record Origin(Insn site, Klass type, int length, @Nullable Object host, int thread) {}

  private Obj[] objects = new Obj[256];
  private int count;
  private final Map<Origin, List<Obj>> pools = new HashMap<>();
  private final Map<Klass, Integer> made = new HashMap<>();

  /** The class whose initialiser is running outside time, if any. */
  @Nullable Klass maker;

  public void setMaker(@Nullable Klass initialising) {
    maker = initialising;
  }

  public Obj get(long ref) {
    return objects[(int) ref];
  }

  /** Returns how many objects there are; the next one gets this number. */
  public int count() {
    return count;
  }

  /** Makes an object that every state has. */
  public Obj permanent(Klass type, int length) {
    int hash = Hashes.small(type.name.hashCode(), made.merge(type, 1, Integer::sum));
    Obj obj = add(type, length, hash, false, false);
    obj.maker = maker;
    return obj;
  }

  public Obj statics(Klass type) {
    Obj obj = add(type, type.statics.size(), 0, false, true);
    obj.maker = type;
    return obj;
  }

  /** Returns whether the set-up made this object and no other of its class. */
  public boolean isOnlyInstance(Obj obj) {
    return !obj.dynamic && made.getOrDefault(obj.type, 0) == 1;
  }

  /** Returns whether a value refers to an object. */
  public boolean holds(long value) {
    return Obj.isRef(value) && (int) value >= 0 && (int) value < count;
  }

  /** Returns the objects that are never garbage: static fields, literals, classes and the like. */
  public LongStream roots() {
    return Arrays.stream(objects, 0, count)
        .filter(obj -> obj.statics || obj.interned)
        .mapToLong(Obj::ref);
  }

  /** Returns the block of memory outside the heap that an address lies in, if any. */
  public @Nullable Obj atAddress(long address) {
    int id = Obj.idAt(address);
    return id >= 0 && id < count ? objects[id] : null;
  }

  boolean isDynamic(long value) {
    return holds(value) && objects[(int) value].dynamic;
  }

  Obj dynamic(
      Insn site, Klass type, int length, @Nullable Object host, int thread, Predicate<Obj> inUse) {
    Origin origin = new Origin(site, type, length, host, thread);
    for (Obj candidate : pools.getOrDefault(origin, List.of())) {
      if (!inUse.test(candidate)) {
        return candidate;
      }
    }
    List<Obj> pool = pools.computeIfAbsent(origin, key -> new ArrayList<>());
    Obj fresh = add(type, length, Hashes.small(site.stableHash(), thread), true, false);
    fresh.usage = pool.isEmpty() ? new Usage[fresh.base.length] : pool.get(0).usage;
    pool.add(fresh);
    return fresh;
  }

  private Obj add(Klass type, int length, int hash, boolean dynamic, boolean statics) {
    if (length > MAX_LENGTH) {
      throw new Refusal("an array of " + length + " elements is too large; use a small capacity");
    }
    if (count == objects.length) {
      objects = Arrays.copyOf(objects, 2 * count);
    }
    objects[count] = new Obj(count, type, length, hash, dynamic, statics);
    return objects[count++];
  }
}
