package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Restart;
import io.bchan.explorer.internal.memory.Obj;
import java.lang.reflect.Array;
import java.util.IllegalFormatException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Copies the arrays and texts of a {@link HostCall} out of the interpreter, and back. */
final class HostValues {

  private HostValues() {}

  /** Formats in the real JVM, or returns null if that needs more than strings and boxes. */
  static long format(NativeCall call) {
    if (hasOwnLocale(call)) {
      return 0;
    }
    Obj array = call.obj(1);
    @Nullable Object[] arguments = new Object[array.length()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = call.objects.export('L', call.objects.latest(array, Klass.HEADER + i));
    }
    try {
      return call.fresh(String.format(call.string(0), arguments));
    } catch (IllegalFormatException e) {
      return 0;
    }
  }

  /** Is called before the program sets the default locale, which the real JVM would not know. */
  static void takeOwnLocale(NativeCall call) {
    if (!hasOwnLocale(call)) {
      throw Restart.with(Fidelity.Need.OWN_LOCALE);
    }
  }

  static boolean hasOwnLocale(NativeCall call) {
    return call.machine.fidelity.has(Fidelity.Need.OWN_LOCALE);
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
