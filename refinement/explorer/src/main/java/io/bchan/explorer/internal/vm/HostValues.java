package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.lang.reflect.Array;
import java.util.IllegalFormatException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Copies the arrays and texts of a {@link HostCall} out of the interpreter, and back. */
final class HostValues {
  private HostValues() {}

  /** Returns the real equal of an array or a StringBuilder, or null if there is none. */
  static @Nullable Object out(NativeCall call, Obj obj, Class<?> wanted) {
    GuestObjects objects = call.objects;
    if (obj.type.name.equals("java/lang/StringBuilder") && wanted == CharSequence.class) {
      return objects.export(
          'L', call.memory.readAtOnce(obj, GuestObjects.slotOf(obj.type, "text")));
    }
    if (!obj.isArray() || !wanted.isArray()) {
      return null;
    }
    Object array = Array.newInstance(wanted.getComponentType(), obj.length());
    for (int i = 0; i < obj.length(); i++) {
      Object element =
          objects.export(obj.sort(Klass.HEADER), call.memory.readAtOnce(obj, Klass.HEADER + i));
      if (element instanceof Obj) {
        return null;
      }
      Array.set(array, i, element);
    }
    return array;
  }

  /** Formats an array of strings and boxes, some of which may stand for other objects. */
  static long format(NativeCall call) {
    try {
      return call.fresh(
          String.format(
              Locale.ROOT, call.string(0), (Object[]) out(call, call.obj(1), Object[].class)));
    } catch (IllegalFormatException e) {
      throw Refusal.unsupported("the format " + call.string(0) + " with these arguments");
    }
  }

  /** Returns a new array with the elements of a real one. */
  static long in(NativeCall call, Object array) {
    Klass type = call.machine.classes.get(Type.getDescriptor(array.getClass()));
    Obj copy = call.objects.allocate(call.frames.place(), type, Array.getLength(array));
    for (int i = 0; i < copy.length(); i++) {
      Object element = Array.get(array, i);
      long value =
          copy.sort(Klass.HEADER) == 'L' ? call.fresh(element) : call.objects.constant(element);
      call.memory.preset(copy, Klass.HEADER + i, value);
    }
    return copy.ref();
  }
}
