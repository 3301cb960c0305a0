package io.bchan.explorer.internal.memory;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import org.jspecify.annotations.Nullable;

/**
 * An object's identity, and its contents before the threads start. What the threads write is kept
 * apart, in {@link Cell}s, so one Obj serves every state of a search.
 *
 * <p>Every value is a long. A reference is an object's number under a tag, and null is 0. A number
 * that happens to look like a reference can at worst keep some garbage alive.
 */
public final class Obj {
  public static final int MONITOR = 0;
  public static final int WAITERS = 1;

  private static final int TAG = 0x7FF5_B0C4;

  /** An address is this tag, an object's number and an offset, the last two of so many bits. */
  private static final long ADDRESS_TAG = 0x7F5B;

  private static final int ADDRESS_BITS = 24;
  private static final int LONGEST_CHAIN = 12;

  public final int id;
  public final Klass type;
  public final long[] base;
  public final int identityHash;

  /** Whether a thread of the scenario made this, so that it exists in some states only. */
  public final boolean dynamic;

  /** Whether this holds the static fields of {@link #type}. */
  public final boolean statics;

  /** The real value of a string, box, class or handle. */
  public @Nullable Object host;

  /** Whether this is the one object for its value, as a literal or a small box is. */
  public boolean interned;

  /** The class whose initialiser made this, if any did. */
  @Nullable Klass maker;

  /** Where a reference to this was first stored, which gives it a name in traces. */
  public @Nullable Obj holder;

  public int holderSlot;

  @Nullable Usage @Nullable [] usage;

  Obj(int id, Klass type, int length, int identityHash, boolean dynamic, boolean statics) {
    this.id = id;
    this.type = type;
    this.base = new long[Klass.HEADER + length];
    this.identityHash = identityHash;
    this.dynamic = dynamic;
    this.statics = statics;
  }

  public static boolean isRef(long value) {
    return (int) (value >>> 32) == TAG;
  }

  public long ref() {
    return (long) TAG << 32 | id;
  }

  /** Returns the address of this array's first byte, as if it lay outside the heap. */
  public long nativeAddress() {
    return (ADDRESS_TAG << ADDRESS_BITS | id) << ADDRESS_BITS;
  }

  /** Returns the number of the object that an address lies in, or -1 if this is no address. */
  static int idAt(long address) {
    boolean tagged = address >>> (2 * ADDRESS_BITS) == ADDRESS_TAG;
    return tagged ? (int) (address >>> ADDRESS_BITS) & ((1 << ADDRESS_BITS) - 1) : -1;
  }

  /**
   * Returns whether this seems to be part of the JDK's own state, such as a cache. That is judged
   * by where it was first stored, so no race may be excused by it.
   */
  public boolean belongsToTheJdk() {
    Obj obj = this;
    for (int depth = 0; depth < LONGEST_CHAIN && obj != null; depth++, obj = obj.holder) {
      if (obj.statics || obj.host instanceof Klass) {
        return obj.type.isTheJdks();
      } else if (obj.maker != null && obj.maker.isTheJdks()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the number of elements or fields. */
  public int length() {
    return base.length - Klass.HEADER;
  }

  public boolean isArray() {
    return type.component != null;
  }

  /** Returns the field in a slot, or null for an array's element or the header. */
  public @Nullable Field field(int slot) {
    if (slot < Klass.HEADER || isArray()) {
      return null;
    }
    return (statics ? type.statics : type.fields).get(slot - Klass.HEADER);
  }

  /** Returns how the value in a slot is held: a primitive's letter, or L. */
  public char sort(int slot) {
    Field field = field(slot);
    return field != null ? field.sort() : type.component != null ? type.component.sort() : 'J';
  }

  /** Names a slot as its author would, such as {@code Ring.slots[2]}. */
  public String nameOf(int slot) {
    return nameOf(slot, 0);
  }

  private String nameOf(int slot, int depth) {
    Field field = field(slot);
    if (field != null && !field.owner().system) {
      return type.simpleName() + "." + field.name();
    }
    boolean named = holder != null && depth < 3 && !statics;
    boolean wrapper = type.name.startsWith("java/util/concurrent/") && !type.name.contains("Queue");
    if (field != null && !(wrapper && named && !type.name.contains("$"))) {
      return type.simpleName() + "." + field.name();
    }
    boolean byHolder = isArray() || type.system;
    String self =
        holder != null && named && byHolder
            ? holder.nameOf(holderSlot, depth + 1)
            : type.simpleName();
    return isArray() && slot >= Klass.HEADER ? self + "[" + (slot - Klass.HEADER) + "]" : self;
  }

  long address(int slot) {
    return (long) id << 32 | slot;
  }
}
