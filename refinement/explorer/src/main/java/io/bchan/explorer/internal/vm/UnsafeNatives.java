package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer;
import io.bchan.explorer.internal.memory.Simplification;
import io.bchan.explorer.internal.memory.Words;
import org.jspecify.annotations.Nullable;

/**
 * The native floor of both Unsafe classes. Offsets are those of a heap with compressed references,
 * except that every field takes eight bytes.
 */
final class UnsafeNatives {
  private UnsafeNatives() {}

  static @Nullable Native find(Method method) {
    Operation operation = Operation.named(method.name);
    if (operation != null && method.descriptor.startsWith("(Ljava/lang/Object;J")) {
      return call -> access(call, operation);
    }
    return switch (method.name) {
      case "objectFieldOffset" ->
          method.argumentSlots == 2
              ? call -> offset(call.machine.members.field(call.obj(1)))
              : call -> offset(call.machine.linker.field(call.klass(1), call.string(2)));
      case "staticFieldOffset" ->
          call -> {
            Field field = call.machine.members.field(call.obj(1));
            call.machine.assumptions.reads(field);
            return offset(field);
          };
      case "staticFieldBase" ->
          call -> call.machine.statics(call.machine.members.field(call.obj(1)).owner()).ref();
      case "arrayBaseOffset" -> call -> Address.BASE;
      case "arrayIndexScale" ->
          call -> Words.widthOf(Klass.sortOf(call.klass(1).name.substring(1)));
      case "ensureClassInitialized" -> call -> call.machine.statics(call.klass(1)).ref();
      case "shouldBeInitialized" ->
          call -> NativeCall.truth(call.klass(1).stage != Klass.Stage.DONE);
      case "allocateInstance" ->
          call -> {
            call.machine.initialisers.require(call.klass(1));
            return call.blank(call.klass(1).name).ref();
          };
      case "throwException" ->
          call -> {
            throw Thrown.again(call.obj(1));
          };
      case "allocateMemory0" -> UnsafeNatives::allocate;
      case "setMemory0" -> UnsafeNatives::fill;
      case "copyMemory0" -> call -> copy(call, 1);
      case "copySwapMemory0" -> call -> copy(call, call.integer(9));
      case "freeMemory0", "invokeCleaner" ->
          Native.action(call -> call.memory.profile.simplify(Simplification.NATIVE_MEMORY));
      case "beforeMemoryAccess" -> call -> 0; // It only warns.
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
      if (narrow && !call.memory.isDirect() && !call.isFromTheJdk()) {
        call.memory.profile.simplify(Simplification.NARROW_FENCES);
      }
      call.memory.fence(mode);
      return 0;
    };
  }

  /** Returns a field of UnsafeConstants, which the JVM sets. */
  static long constant(String name) {
    return switch (name) {
      case "ADDRESS_SIZE0" -> Long.BYTES;
      case "PAGE_SIZE" -> 4096;
      case "UNALIGNED_ACCESS" -> 1;
      default -> 0;
    };
  }

  private static long offset(Field field) {
    return Address.BASE + 8L * (field.slot() - Klass.HEADER);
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
    char sort = sortNamed(operation.type());
    long a = operation.operands() > 0 ? call.value(4) : 0;
    long b = operation.operands() > 1 ? call.value(4 + Instructions.slots(sort)) : 0;
    Obj obj = call.value(1) == 0 ? null : call.obj(1);
    int stride = obj != null && obj.isArray() ? Words.widthOf(sort) : 8;
    long offset = call.value(2) - Address.BASE;
    int slot = Klass.HEADER + (int) (offset / stride);
    if (obj != null && !obj.isArray() && (offset < 0 || offset / stride >= obj.length())) {
      throw new Thrown(InternalError.class, "Unsafe reaches outside a " + obj.type.simpleName());
    } else if (obj == null
        || offset % stride != 0
        || obj.sort(slot) != sort
        || (sort == 'B' && obj.isArray())) {
      return Address.of(call, call.value(1), call.value(2), Words.widthOf(sort))
          .apply(call.memory, operation, sort, false, a, b);
    } else if (offset < 0 || offset / stride >= obj.length()) {
      throw new Thrown(InternalError.class, "Unsafe reaches outside a " + obj.type.simpleName());
    }
    return operation.apply(call.memory, call.memory, obj, slot, sort, a, b);
  }

  private static long allocate(NativeCall call) {
    if (!call.frames.callerOfCaller().name.startsWith("java/nio/")) { // A buffer is cleared anyway.
      call.memory.profile.simplify(Simplification.NATIVE_MEMORY);
    }
    int length = (int) Math.min(call.value(1), Integer.MAX_VALUE);
    Klass type = call.machine.classes.get("[B");
    return call.objects.allocate(call.frames.place(), type, length).nativeAddress();
  }

  private static long fill(NativeCall call) {
    Address to = Address.of(call, call.value(1), call.value(2), call.value(4));
    boolean isNew =
        call.frames.visible().anyMatch(at -> at.method.key().equals("DirectByteBuffer.<init>"));
    long length = call.memory.pass(Pacer.Point.LOCAL, 0) && !isNew ? call.value(4) : 0;
    for (int i = 0; i < length; i++) {
      to.write(call.memory, i, (byte) call.value(6));
    }
    return 0;
  }

  /** Reverses each group of so many bytes. */
  private static long copy(NativeCall call, int group) {
    Address from = Address.of(call, call.value(1), call.value(2), call.value(7));
    Address to = Address.of(call, call.value(4), call.value(5), call.value(7));
    byte[] bytes = new byte[call.memory.pass(Pacer.Point.LOCAL, 0) ? call.integer(7) : 0];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = from.read(call.memory, i);
    }
    for (int i = 0; i < bytes.length; i++) {
      to.write(call.memory, i, bytes[i ^ (group - 1)]);
    }
    return 0;
  }
}
