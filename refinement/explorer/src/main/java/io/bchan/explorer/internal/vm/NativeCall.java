package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A native method's arguments, numbered by stack slot from the receiver on, and its surroundings.
 */
final class NativeCall {
  final Machine machine;
  final Frames frames;
  final Memory memory;
  final GuestObjects objects;
  private int first;

  NativeCall(Machine machine, Frames frames) {
    this.machine = machine;
    this.frames = frames;
    memory = machine.memory;
    objects = machine.objects;
  }

  static long truth(boolean value) {
    return value ? 1 : 0;
  }

  NativeCall with(int argumentSlots) {
    first = frames.top - argumentSlots;
    return this;
  }

  long value(int slot) {
    return frames.values[first + slot];
  }

  int integer(int slot) {
    return (int) value(slot);
  }

  boolean flag(int slot) {
    return value(slot) != 0;
  }

  Obj obj(int slot) {
    return objects.get(value(slot));
  }

  <T> T host(int slot, Class<T> type) {
    return type.cast(Objects.requireNonNull(obj(slot).host));
  }

  /** Returns a new string, or a box as valueOf would. */
  long fresh(@Nullable Object value) {
    return objects.fresh(frames.place(), value);
  }

  /** Returns a new object, on which no constructor has run. */
  Obj blank(String className) {
    Klass type = machine.classes.get(className);
    return objects.allocate(frames.place(), type, type.fields.size());
  }

  /** Returns a new array of references. */
  long array(String component, LongStream elements) {
    long[] values = elements.toArray();
    Klass type = machine.classes.arrayOf(machine.classes.get(component));
    Obj array = objects.allocate(frames.place(), type, values.length);
    for (int i = 0; i < values.length; i++) {
      memory.preset(array, Klass.HEADER + i, values[i]);
    }
    return array.ref();
  }

  /** Returns the classes in an array. */
  List<Klass> classes(int slot) {
    Obj array = obj(slot);
    return IntStream.range(0, array.length())
        .mapToObj(i -> objects.get(objects.latest(array, Klass.HEADER + i)))
        .map(mirror -> (Klass) Objects.requireNonNull(mirror.host))
        .toList();
  }

  /** Returns whether the JDK's own code makes this call. */
  boolean isFromTheJdk() {
    return frames.place().method.owner.isTheJdks();
  }

  String string(int slot) {
    return host(slot, String.class);
  }

  Klass klass(int slot) {
    return host(slot, Klass.class);
  }
}
