package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Synthetics;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * Makes and checks the interpreted program's objects. Strings, boxes, classes and handles cannot
 * change, so each carries its real value. Equal ones are one object just where the JVM's are.
 */
final class GuestObjects {
  /** The JDK returns literals such as "true", and none much longer. */
  private static final int LONGEST_LITERAL = 32;

  private record Setting(String text) {}

  private final Classes classes;
  private final Fidelity fidelity;
  private final Memory memory;
  private final Map<Object, Obj> interned = new HashMap<>();

  GuestObjects(Classes classes, Fidelity fidelity, Memory memory) {
    this.fidelity = fidelity;
    this.classes = classes;
    this.memory = memory;
  }

  Obj get(long ref) {
    if (ref == 0) {
      throw Thrown.nullPointer();
    }
    return memory.store.heap.get(ref);
  }

  Obj allocate(Insn site, Klass type, int length) {
    if (length < 0) {
      throw new Thrown(NegativeArraySizeException.class, Integer.toString(length));
    }
    return memory.isDirect()
        ? memory.store.heap.permanent(type, length)
        : memory.store.allocate(site, type, length, null, memory.thread());
  }

  /** Returns the one object of this class that stands for {@code host}. */
  long intern(String className, Object host) {
    return intern(() -> classes.get(className), host);
  }

  long intern(Supplier<Klass> klass, Object host) {
    Obj obj = interned.get(host);
    if (obj == null) {
      Klass type = klass.get();
      obj = memory.store.heap.permanent(type, type.fields.size());
      obj.interned = true;
      interned.put(host, carrying(obj, host));
    }
    return obj.ref();
  }

  /** Returns the one instance of a class, on which no constructor has run. */
  long singleton(String className) {
    record Singleton(String name) {}
    return intern(className, new Singleton(className));
  }

  /** Returns the one array that stands for {@code host}. Nothing may write to it. */
  long internArray(String component, Object host, Supplier<LongStream> elements) {
    Obj known = interned.get(host);
    return known != null
        ? known.ref()
        : internArray(classes.arrayOf(classes.get(component)), host, elements.get().toArray());
  }

  long internBytes(Object host, Supplier<byte[]> contents) {
    Obj known = interned.get(host);
    if (known != null) {
      return known.ref();
    }
    byte[] bytes = contents.get();
    long[] values = new long[bytes.length];
    Arrays.setAll(values, i -> bytes[i]);
    return internArray(classes.get("[B"), host, values);
  }

  private long internArray(Klass type, Object host, long[] values) {
    Obj array = memory.store.heap.permanent(type, values.length);
    System.arraycopy(values, 0, array.base, Klass.HEADER, values.length);
    array.interned = true;
    interned.put(host, array);
    return array.ref();
  }

  @Nullable Obj findInterned(Object host) {
    return interned.get(host);
  }

  /** Makes a string of the set-up's stand for its text, unless one does; and returns that one. */
  long internIfFirst(Obj string) {
    Obj first = interned.computeIfAbsent(Objects.requireNonNull(string.host), text -> string);
    first.interned = true;
    return first.ref();
  }

  private Obj carrying(Obj obj, Object host) {
    obj.host = host;
    Field value = isBox(host) ? obj.type.field("value") : null;
    if (value != null) {
      obj.base[value.slot()] = constant(host);
    }
    return obj;
  }

  /** Returns a new string, or a box as valueOf would. {@code site} is null in the set-up. */
  long fresh(@Nullable Insn site, @Nullable Object value) {
    if (value == null || isCached(value)) {
      return reference(value);
    }
    Klass type = classes.get(Type.getInternalName(value.getClass()));
    int length = type.fields.size();
    Obj obj =
        memory.isDirect() || site == null
            ? memory.store.heap.permanent(type, length)
            : memory.store.allocate(site, type, length, value, memory.thread());
    return (obj.host == null ? carrying(obj, value) : obj).ref();
  }

  /** As {@link #fresh}, but a string that is the real JVM's literal is the program's too. */
  long adopt(@Nullable Insn site, @Nullable Object value) {
    return value instanceof String text && isLiteral(text) ? reference(text) : fresh(site, value);
  }

  @SuppressWarnings({"ReferenceEquality", "StringCharset", "UnnecessaryStringBuilder"})
  private static boolean isLiteral(String text) {
    return text.length() <= LONGEST_LITERAL && new String(text.toCharArray()).intern() == text;
  }

  private static boolean isCached(Object value) {
    if (value instanceof Character letter) {
      return letter < 128;
    }
    return value instanceof Boolean
        || (value instanceof Number number
            && !(value instanceof Float || value instanceof Double)
            && number.longValue() == number.byteValue());
  }

  long mirror(@Nullable Klass type) {
    return type == null ? 0 : intern("java/lang/Class", type);
  }

  /** Returns the interned equal of a real string or box. */
  long reference(@Nullable Object value) {
    if (value instanceof String text) {
      StringPool.belongsToTheJvm(fidelity, text);
    }
    return value == null ? 0 : canonical(value);
  }

  /** Returns the one string, which is not interned, for the value of a property or a variable. */
  long setting(@Nullable String text) {
    if (text == null) {
      return 0;
    }
    Obj string = get(intern(Classes.STRING, new Setting(text)));
    if (string.host instanceof Setting) {
      string.host = text;
    }
    return string.ref();
  }

  /** As {@link #reference}, for {@link StringPool}, which may yet put another in its place. */
  long canonical(Object value) {
    Obj known = interned.get(value);
    return known != null
        ? known.ref()
        : intern(value.getClass().getName().replace('.', '/'), value);
  }

  /** Returns a real string as a reference, or a real box as a primitive. */
  long constant(Object value) {
    if (value instanceof String) {
      return reference(value);
    } else if (value instanceof Float real) {
      return Arithmetic.bits(real);
    } else if (value instanceof Double real) {
      return Arithmetic.bits(real);
    } else if (value instanceof Number number) {
      return number.longValue();
    } else if (value instanceof Character letter) {
      return letter;
    } else if (value instanceof Boolean flag) {
      return flag ? 1 : 0;
    }
    throw Refusal.unsupported("a constant of " + value.getClass());
  }

  /** Returns a primitive as a real box. */
  static Object box(char sort, long value) {
    return switch (sort) {
      case 'Z' -> value != 0;
      case 'B' -> (byte) value;
      case 'C' -> (char) value;
      case 'S' -> (short) value;
      case 'I' -> (int) value;
      case 'F' -> Arithmetic.toFloat(value);
      case 'D' -> Arithmetic.toDouble(value);
      default -> value;
    };
  }

  static boolean isBox(@Nullable Object value) {
    return value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && value.getClass().getPackageName().equals("java.lang"));
  }

  /** Returns a primitive, string or box as a real value, null as null, and else the Obj. */
  @Nullable Object export(char sort, long value) {
    if (sort != 'L') {
      return box(sort, value);
    }
    if (value == 0) {
      return null;
    }
    Obj obj = get(value);
    char boxed = obj.host == null && obj.type.system ? Synthetics.sortInBox(obj.type.name) : 0;
    if (boxed != 0) { // Made by its constructor.
      return box(boxed, latest(obj, "value"));
    }
    return obj.host instanceof String || isBox(obj.host) ? obj.host : obj;
  }

  boolean isInstance(long ref, Klass type) {
    return ref != 0 && get(ref).type.isSubtypeOf(type);
  }

  long cast(long ref, Klass type) {
    if (ref != 0 && !isInstance(ref, type)) {
      throw new Thrown(ClassCastException.class, get(ref).type + " cannot be cast to " + type);
    }
    return ref;
  }

  /** Returns the slot of an array's element. */
  static int element(Obj array, long index) {
    if (index < 0 || index >= array.length()) {
      throw new Thrown(
          ArrayIndexOutOfBoundsException.class,
          "Index " + index + " out of bounds for length " + array.length());
    }
    return Klass.HEADER + (int) index;
  }

  /** Returns a value as it will be stored in a slot, if it may be. */
  long storable(Obj obj, int slot, long value) {
    Klass component = obj.type.component;
    if (component == null || component.isPrimitive()) {
      return Arithmetic.narrow(obj.sort(slot), value);
    }
    if (value != 0 && component.parent != null && !isInstance(value, component)) {
      throw new Thrown(ArrayStoreException.class, get(value).type.javaName());
    }
    return value;
  }

  /** Sets a field of a new object, as if it had always been so. */
  void preset(Obj obj, String field, long value) {
    memory.preset(obj, slotOf(obj.type, field), value);
  }

  byte[] bytesOf(Obj array) {
    byte[] bytes = new byte[array.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) latest(array, Klass.HEADER + i);
    }
    return bytes;
  }

  long latest(Obj obj, String field) {
    return latest(obj, slotOf(obj.type, field));
  }

  /** Returns a location's newest value, with no effect on anything. */
  long latest(Obj obj, int slot) {
    return memory.latest(obj, slot);
  }

  static int slotOf(Klass type, String field) {
    for (Field each : type.fields) { // A subclass may hide the field, so the first counts.
      if (each.name().equals(field)) {
        return each.slot();
      }
    }
    throw Refusal.unsupported("this JDK's " + type + ", which has no field " + field + ",");
  }
}
