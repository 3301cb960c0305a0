package io.bchan.explorer.internal.search;

import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.Value;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the calls of threads that the user wrote, which report none. A call is the outermost
 * invocation of an object's method; lambdas, constructors and static helpers are looked through.
 */
final class Invocations {
  /** The depth of the frame that calls an action's {@code run}, or of that method's bridge. */
  private static final int DEPTH_OF_ACTION = 2;

  /** Turns a slot's bits into a value; {@code sort} is as {@link Klass#sortOf} gives it. */
  interface Reader {
    Value read(char sort, long bits);
  }

  /** One call. */
  static final class Invocation {
    private final Method method;
    private final long[] arguments;
    private final int depth;
    private @Nullable Long result;

    private Invocation(Method method, long[] arguments, int depth) {
      this.method = method;
      this.arguments = arguments;
      this.depth = depth;
    }

    long receiver() {
      return arguments[0];
    }

    Act call(String prefix, Reader reader) {
      List<String> texts = new ArrayList<>();
      int slot = 1;
      for (Type type : Type.getArgumentTypes(method.descriptor)) {
        texts.add(reader.read(Klass.sortOf(type.getDescriptor()), arguments[slot]).text());
        slot += type.getSize();
      }
      return new Act.Call(prefix + method.name + "(" + String.join(", ", texts) + ")");
    }

    /** Returns null if it has not returned. */
    @Nullable Act answer(Reader reader) {
      if (result == null) {
        return null;
      }
      char sort = Klass.sortOf(Type.getReturnType(method.descriptor).getDescriptor());
      return new Act.Answer("=> " + (sort == 'V' ? "done" : reader.read(sort, result).text()));
    }
  }

  private final Map<Integer, Invocation> open = new HashMap<>();

  /** A frame at this depth invokes a method, whose arguments end at {@code top}. */
  void enter(int thread, int depth, Method method, long[] stack, int top) {
    Invocation outer = open.get(thread);
    if (outer != null && outer.depth < depth) {
      return;
    }
    open.remove(thread); // If it is still there, it threw.
    if (!isLookedThrough(method, depth)) {
      long[] arguments = Arrays.copyOfRange(stack, top - method.argumentSlots, top);
      open.put(thread, new Invocation(method, arguments, depth));
    }
  }

  /** A method returns to the frame at this depth. */
  void leave(int thread, int depth, long result) {
    Invocation call = open.get(thread);
    if (call != null && call.depth >= depth) {
      call.result = call.depth == depth ? Long.valueOf(result) : null;
      open.remove(thread);
    }
  }

  /** Returns the call that a thread is in. */
  @Nullable Invocation current(int thread) {
    return open.get(thread);
  }

  /** Returns what will put the calls back as they stand now. */
  Runnable checkpoint() {
    Map<Integer, Invocation> saved = Map.copyOf(open);
    return () -> {
      open.clear();
      open.putAll(saved);
      saved.values().forEach(call -> call.result = null);
    };
  }

  private static boolean isLookedThrough(Method method, int depth) {
    return method.is(Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC)
        || method.name.equals("<init>")
        || method.owner.name.contains("$$Lambda")
        || (method.name.equals("run") && depth <= DEPTH_OF_ACTION);
  }
}
