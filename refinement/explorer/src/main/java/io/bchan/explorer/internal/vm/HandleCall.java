package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Sites;
import io.bchan.explorer.internal.memory.Obj;
import java.lang.invoke.WrongMethodTypeException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A call of one of VarHandle's access methods, whose types are those of the call site. */
final class HandleCall {
  /** What a VarHandle stands for: a field, or if that is null, the elements of {@code holder}. */
  record Handle(Klass holder, @Nullable Field field) {
    long intern(GuestObjects objects) {
      return objects.intern(Sites.VAR_HANDLE, this);
    }
  }

  final int argumentSlots;
  final int resultSlots;
  private final Operation operation;
  private final char[] sorts;
  private final int[] offsets;
  private final Klass result;

  HandleCall(Operation operation, String descriptor, Classes classes) {
    this.operation = operation;
    Type[] arguments = Type.getArgumentTypes(descriptor);
    sorts = new char[arguments.length];
    offsets = new int[arguments.length];
    int offset = 1;
    for (int i = 0; i < arguments.length; i++) {
      sorts[i] = Klass.sortOf(arguments[i].getDescriptor());
      offsets[i] = offset;
      offset += arguments[i].getSize();
    }
    argumentSlots = offset;
    result = classes.ofDescriptor(Type.getReturnType(descriptor).getDescriptor());
    resultSlots = Instructions.slots(result.sort());
  }

  long run(NativeCall call) {
    if (call.obj(0).host instanceof ByteView view) {
      return runOn(view, call);
    }
    Handle handle = call.host(0, Handle.class);
    Field field = handle.field();
    int coordinates = field == null ? 2 : field.isStatic() ? 0 : 1;
    checkArguments(coordinates);
    if (field != null && field.isStatic() && field.isFinal()) {
      call.machine.assumptions.reads(field);
    }
    GuestObjects objects = call.objects;
    Obj obj =
        field != null && field.isStatic()
            ? call.machine.statics(field.owner())
            : objects.get(objects.cast(argument(call, 0, 'L'), handle.holder()));
    int slot = field != null ? field.slot() : GuestObjects.element(obj, argument(call, 1, 'I'));
    char sort = obj.sort(slot);
    long a = operation.operands() > 0 ? argument(call, coordinates, sort) : 0;
    long b = operation.operands() > 1 ? argument(call, coordinates + 1, sort) : 0;
    objects.storable(obj, slot, operation.operands() > 1 ? b : a);
    long value = operation.apply(call.memory, call.memory, obj, slot, sort, a, b);
    return result(call, sort, sort == 'B' ? (byte) value : value);
  }

  private long runOn(ByteView view, NativeCall call) {
    checkArguments(2);
    Address address = view.locate(call, call.obj(1), argument(call, 1, 'I'), operation);
    long a = operation.operands() > 0 ? argument(call, 2, view.sort()) : 0;
    long b = operation.operands() > 1 ? argument(call, 3, view.sort()) : 0;
    return result(
        call,
        view.sort(),
        address.apply(call.memory, operation, view.sort(), view.bigEndian(), a, b));
  }

  private void checkArguments(int coordinates) {
    if (sorts.length != coordinates + operation.operands()) {
      throw new Thrown(WrongMethodTypeException.class, "wrong number of arguments");
    }
  }

  private long result(NativeCall call, char sort, long found) {
    if (call.memory.isStopped() || resultSlots == 0) {
      return 0;
    }
    long value = convert(call, operation.answersYesOrNo() ? 'Z' : sort, result.sort(), found);
    return result.isPrimitive() ? value : call.objects.cast(value, result);
  }

  private long argument(NativeCall call, int index, char wanted) {
    return convert(call, sorts[index], wanted, call.value(offsets[index]));
  }

  /** Boxes, unboxes or widens, as a method handle would. */
  static long convert(NativeCall call, char from, char to, long value) {
    GuestObjects objects = call.objects;
    if (from == to) {
      return value;
    }
    if (to == 'L') {
      return call.fresh(GuestObjects.box(from, value));
    }
    Object real = objects.export(from, from == 'L' ? objects.get(value).ref() : value);
    boolean narrows = from != 'L' && "BSCIJFD".indexOf(from) > "BSCIJFD".indexOf(to);
    if (real == null || !GuestObjects.isBox(real) || narrows) {
      throw new Thrown(WrongMethodTypeException.class, "cannot convert " + from + " to " + to);
    }
    if (real instanceof Number number && (to == 'F' || to == 'D')) {
      return to == 'F'
          ? Arithmetic.bits(number.floatValue())
          : Arithmetic.bits(number.doubleValue());
    }
    return objects.constant(real);
  }
}
