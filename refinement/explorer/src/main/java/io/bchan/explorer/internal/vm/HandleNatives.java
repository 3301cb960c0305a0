package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Sites;
import io.bchan.explorer.internal.memory.Simplification;
import org.jspecify.annotations.Nullable;

/** The making of lookups and VarHandles. No bytecode of java.lang.invoke runs. */
final class HandleNatives {
  private record Lookup(Klass caller) {}

  private HandleNatives() {}

  static @Nullable Native find(Method method) {
    return switch (method.key()) {
      case "MethodHandles.lookup", "MethodHandles.publicLookup" ->
          call -> lookup(call.objects, call.frames.place().method.owner);
      case "MethodHandles.privateLookupIn" -> HandleNatives::privateLookup;
      case "MethodHandles$Lookup.in" -> call -> lookup(call.objects, call.klass(1));
      case "MethodHandles$Lookup.accessClass" -> call -> call.value(1);
      case "MethodHandles$Lookup.ensureInitialized" ->
          call -> {
            call.machine.initialisers.require(call.klass(1));
            return call.value(1);
          };
      case "MethodHandles$Lookup.lookupClass" ->
          call -> call.objects.mirror(call.host(0, Lookup.class).caller());
      case "MethodHandles$Lookup.findVarHandle", "MethodHandles$Lookup.findStaticVarHandle" ->
          HandleNatives::findVarHandle;
      case "MethodHandles$Lookup.unreflectVarHandle" ->
          call -> handle(call, call.machine.members.field(call.obj(1)));
      case "MethodHandles.arrayElementVarHandle" ->
          call -> new HandleCall.Handle(call.klass(0), null).intern(call.objects);
      case "MethodHandles.byteArrayViewVarHandle", "MethodHandles.byteBufferViewVarHandle" ->
          call -> view(call, method.name.contains("Buffer"));
      case "ConstantBootstraps.fieldVarHandle", "ConstantBootstraps.staticFieldVarHandle" ->
          call -> handle(call, call.klass(3), call.string(1));
      case "ConstantBootstraps.arrayVarHandle" ->
          call -> new HandleCall.Handle(call.klass(3), null).intern(call.objects);
      case "MhUtil.findVarHandle" ->
          method.argumentSlots == 3
              ? call -> handle(call, call.host(0, Lookup.class).caller(), call.string(1))
              : call -> handle(call, call.klass(1), call.string(2));
      case "VarHandle.withInvokeBehavior", "VarHandle.withInvokeExactBehavior" ->
          call -> call.value(0);
      default -> method.key().startsWith("VarHandle.") ? UnsafeNatives.fence(method.name) : null;
    };
  }

  static long lookup(GuestObjects objects, Klass caller) {
    return objects.intern("java/lang/invoke/MethodHandles$Lookup", new Lookup(caller));
  }

  private static long privateLookup(NativeCall call) {
    if (call.klass(0).isTheJdks() && !call.isFromTheJdk()) {
      call.memory.profile.simplify(Simplification.ACCESS);
    }
    return lookup(call.objects, call.klass(0));
  }

  private static long findVarHandle(NativeCall call) {
    Field field = JdkNatives.field(call.klass(1), call.string(2));
    if (call.machine.classes.ofDescriptor(field.descriptor()) != call.klass(3)) {
      throw new Thrown(
          NoSuchFieldException.class, field.name() + " of type " + call.klass(3).simpleName());
    }
    ReflectionNatives.noteAccess(
        call, call.host(0, Lookup.class).caller(), field.owner(), field.access());
    return handle(call, field);
  }

  private static long view(NativeCall call, boolean ofBuffer) {
    Klass element = call.klass(0).component;
    if (element == null || "CSIJFD".indexOf(element.sort()) < 0) {
      throw new Thrown(UnsupportedOperationException.class, null);
    }
    Klass orders = call.obj(1).type;
    long big = call.machine.statics(orders).base[JdkNatives.field(orders, "BIG_ENDIAN").slot()];
    ByteView view = new ByteView(element.sort(), call.value(1) == big, ofBuffer);
    return call.objects.intern(Sites.VAR_HANDLE, view);
  }

  private static long handle(NativeCall call, Klass owner, String field) {
    return handle(call, JdkNatives.field(owner, field));
  }

  private static long handle(NativeCall call, Field field) {
    return new HandleCall.Handle(field.owner(), field).intern(call.objects);
  }
}
