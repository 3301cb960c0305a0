package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * Both Unsafe classes, for whole fields and elements. Offsets are those of a heap with compressed
 * references, except that every field takes eight bytes.
 */
final class UnsafeNatives {
  private static final int BASE = 16;

  private UnsafeNatives() {}

  static @Nullable Native find(Method method) {
    Operation operation = Operation.named(method.name);
    if (operation != null && method.descriptor.startsWith("(Ljava/lang/Object;J")) {
      return call -> access(call, operation);
    }
    return switch (method.name) {
      case "getUnsafe" -> call -> call.machine.linker.singleton("L" + method.owner.name + ";");
      case "objectFieldOffset" ->
          method.argumentSlots == 2
              ? call -> offset(call.host(1, Field.class))
              : call -> offset(call.machine.linker.field(call.klass(1), call.string(2)));
      case "staticFieldOffset" ->
          call -> {
            call.machine.assumptions.reads(call.host(1, Field.class));
            return offset(call.host(1, Field.class));
          };
      case "staticFieldBase" ->
          call -> call.machine.statics(call.host(1, Field.class).owner()).ref();
      case "arrayBaseOffset" -> call -> BASE;
      case "arrayIndexScale" -> call -> scale(Klass.sortOf(call.klass(1).name.substring(1)));
      case "addressSize" -> call -> 8;
      case "pageSize" -> call -> 4096;
      case "ensureClassInitialized" -> call -> call.machine.statics(call.klass(1)).ref();
      case "isBigEndian" -> call -> 0;
      default -> fence(method.name);
    };
  }

  /** Finds a fence of Unsafe or VarHandle. The two narrow ones count as the next stronger. */
  static @Nullable Native fence(String name) {
    Mode mode =
        switch (name) {
          case "fullFence" -> Mode.VOLATILE;
          case "acquireFence", "loadFence", "loadLoadFence" -> Mode.ACQUIRE;
          case "releaseFence", "storeFence", "storeStoreFence" -> Mode.RELEASE;
          default -> Mode.PLAIN;
        };
    if (mode == Mode.PLAIN) {
      return null;
    }
    boolean narrow = name.matches("(loadLoad|storeStore)Fence");
    return call -> {
      if (narrow
          && !call.memory.direct
          && !Assumptions.isTheJdks(call.frames.place().method.owner)) {
        call.memory.profile.simplify(Simplification.NARROW_FENCES);
      }
      call.memory.fence(mode);
      return 0;
    };
  }

  /** Returns a static constant such as ARRAY_INT_INDEX_SCALE. */
  static @Nullable Long constant(String name) {
    if (name.endsWith("_BASE_OFFSET")) {
      return (long) BASE;
    }
    if (name.endsWith("_INDEX_SCALE")) {
      return (long) scale(sortNamed(name.substring("ARRAY_".length())));
    }
    return name.equals("ADDRESS_SIZE") ? Long.valueOf(8) : null;
  }

  private static long offset(Field field) {
    return BASE + 8L * (field.slot() - Klass.HEADER);
  }

  private static int scale(char sort) {
    return switch (sort) {
      case 'Z', 'B' -> 1;
      case 'C', 'S' -> 2;
      case 'J', 'D' -> 8;
      default -> 4;
    };
  }

  private static char sortNamed(String type) {
    return switch (type.charAt(0)) {
      case 'O', 'R' -> 'L';
      case 'L' -> 'J';
      case 'B' -> Character.toLowerCase(type.charAt(1)) == 'o' ? 'Z' : 'B';
      default -> type.charAt(0);
    };
  }

  private static long access(NativeCall call, Operation operation) {
    if (call.value(1) == 0) {
      throw Refusal.unsupported("Unsafe on memory outside the heap");
    }
    Obj obj = call.obj(1);
    char sort = sortNamed(operation.type());
    int stride = obj.isArray() ? scale(sort) : 8;
    long offset = call.value(2) - BASE;
    if (offset < 0 || offset / stride >= obj.length()) {
      throw new Thrown(InternalError.class, "Unsafe reaches outside a " + obj.type.simpleName());
    }
    int slot = Klass.HEADER + (int) (offset / stride);
    if (offset % stride != 0 || obj.sort(slot) != sort) {
      throw Refusal.unsupported("Unsafe on other than one whole field or element");
    }
    long a = operation.operands() > 0 ? call.value(4) : 0;
    long b = operation.operands() > 1 ? call.value(4 + Instructions.slots(sort)) : 0;
    return operation.apply(call.memory, obj, slot, a, b);
  }
}
