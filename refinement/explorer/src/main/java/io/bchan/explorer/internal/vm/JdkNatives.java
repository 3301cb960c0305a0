package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;
import org.jspecify.annotations.Nullable;

/**
 * The JDK methods that need the real JVM: enough of them to make handles, arrays and exceptions.
 */
final class JdkNatives {
  private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";
  private static final int PROCESSORS = 4;
  private static final long MEMORY = 1L << 30;

  private record Lookup(Klass caller) {}

  private JdkNatives() {}

  static @Nullable Native find(Method method) {
    String owner = method.owner.name;
    return switch (owner) {
      case "java/lang/Class" -> Reflection.ofClass(method);
      case "java/lang/ClassLoader" -> Reflection.ofLoader(method.name);
      case "java/lang/reflect/Field",
          "java/lang/reflect/Method",
          "java/lang/reflect/Constructor",
          "java/lang/reflect/AccessibleObject" ->
          Reflection.ofMember(method.name);
      case "java/lang/invoke/VarHandle" ->
          method.name.startsWith("withInvoke")
              ? call -> call.value(0)
              : UnsafeNatives.fence(method.name);
      case "java/lang/ref/Reference",
          "java/lang/ref/WeakReference",
          "java/lang/ref/SoftReference",
          "java/lang/ref/PhantomReference",
          "java/lang/ref/ReferenceQueue" ->
          WeakReferences.find(method);
      case "java/io/PrintStream" ->
          method.name.equals("<init>")
              ? null
              : call -> method.descriptor.endsWith(";") ? call.value(0) : 0;
      case "jdk/internal/misc/CDS" -> call -> 0;
      default -> named(owner.substring(owner.lastIndexOf('/') + 1) + "." + method.name, method);
    };
  }

  private static @Nullable Native named(String name, Method method) {
    return switch (name) {
      case "Object.hashCode", "System.identityHashCode" ->
          call -> {
            Klass initialising = call.memory.store.heap.maker;
            if (initialising == null || !initialising.system) {
              call.memory.profile.simplify(Simplification.IDENTITY);
            }
            return call.value(0) == 0 ? 0 : call.obj(0).identityHash;
          };
      case "Object.getClass" -> call -> call.objects.mirror(call.obj(0).type);
      case "Throwable.fillInStackTrace" ->
          call -> {
            call.objects.noteOrigin(call.obj(0), call.frames);
            return call.value(0);
          };
      case "Throwable.printStackTrace",
          "NullPointerException.getExtendedNPEMessage",
          "ForkJoinWorkerThread.hasKnownQueuedWork",
          "System.getSecurityManager" ->
          call -> 0;
      case "NullPointerException.fillInStackTrace" -> named("Throwable.fillInStackTrace", method);
      case "AtomicLong.VMSupportsCS8" -> call -> 1;
      case "System.nanoTime" -> VmNatives::now;
      case "System.currentTimeMillis" -> call -> VmNatives.now(call) / 1_000_000;
      case "Runtime.getRuntime" -> call -> call.machine.linker.singleton("Ljava/lang/Runtime;");
      case "ProcessHandle.current" ->
          call -> call.machine.linker.singleton("Ljava/lang/ProcessHandleImpl;");
      // Instances with no methods, so that any use of them is refused.
      case "SharedSecrets.getJavaLangAccess" ->
          call -> call.machine.linker.singleton("Ljdk/internal/access/JavaLangAccess;");
      case "Paths.get", "Path.of" -> call -> call.machine.linker.singleton("Ljava/nio/file/Path;");
      case "File.<init>" -> call -> 0;
      case "ProcessHandleImpl.pid" ->
          call -> {
            call.memory.profile.simplify(Simplification.SEED);
            return 1;
          };
      case "ForkJoinPool.commonPool", "ForkJoinPool.asyncCommonPool" ->
          call -> call.machine.linker.singleton("Ljava/util/concurrent/ForkJoinPool;");
      case "ForkJoinPool.getCommonPoolParallelism" -> call -> ofTheMachine(call, PROCESSORS - 1);
      case "Runtime.availableProcessors" ->
          call -> ofTheMachine(call, call.machine.fidelity.oneProcessor() ? 1 : PROCESSORS);
      case "Runtime.maxMemory", "Runtime.totalMemory", "Runtime.freeMemory" ->
          call -> ofTheMachine(call, MEMORY);
      case "String.intern" -> StringPool::intern;
      case "String.equals" ->
          call -> truth(call.string(0).equals(call.objects.export('L', call.value(1))));
      case "Array.newInstance" ->
          method.descriptor.contains("[I") ? null : call -> newArray(call, call.klass(0));
      case "Array.getLength" -> call -> call.obj(0).length();
      case "EnumMap.getKeyUniverse", "EnumSet.getUniverse" -> Reflection::enumConstants;
      case "ByteBuffer.allocateDirect" -> JdkNatives::directBuffer;
      case "MethodHandles.lookup", "MethodHandles.publicLookup" ->
          call -> lookup(call.objects, call.frames.place().method.owner);
      case "MethodHandles.privateLookupIn" -> call -> call.value(1);
      case "MethodHandles$Lookup.ensureInitialized" ->
          call -> {
            call.machine.initialisers.require(call.klass(1));
            return call.value(1);
          };
      case "MethodHandles$Lookup.in" -> call -> call.value(0);
      case "MethodHandles$Lookup.lookupClass" ->
          call -> call.objects.mirror(call.host(0, Lookup.class).caller());
      case "MethodHandles$Lookup.findVarHandle", "MethodHandles$Lookup.findStaticVarHandle" ->
          JdkNatives::findVarHandle;
      case "MethodHandles$Lookup.unreflectVarHandle" ->
          call -> handle(call, call.host(1, Field.class));
      case "MethodHandles.arrayElementVarHandle" ->
          call -> new HandleCall.Handle(call.klass(0), null).intern(call.objects);
      case "ConstantBootstraps.fieldVarHandle", "ConstantBootstraps.staticFieldVarHandle" ->
          call -> handle(call, field(call.klass(3), call.string(1)));
      case "ConstantBootstraps.arrayVarHandle" ->
          call -> new HandleCall.Handle(call.klass(3), null).intern(call.objects);
      case "MhUtil.findVarHandle" ->
          method.argumentSlots == 3
              ? call -> handle(call, field(call.host(0, Lookup.class).caller(), call.string(1)))
              : call -> handle(call, field(call.klass(1), call.string(2)));
      default -> null;
    };
  }

  private static long ofTheMachine(NativeCall call, long answer) {
    call.machine.assumptions.asksTheMachine(call.frames.place());
    return answer;
  }

  static Field field(Klass owner, String name) {
    Field field = owner.field(name);
    if (field == null) {
      throw new Thrown(NoSuchFieldException.class, name);
    }
    return field;
  }

  static long lookup(GuestObjects objects, Klass caller) {
    return objects.intern(LOOKUP, new Lookup(caller));
  }

  private static long findVarHandle(NativeCall call) {
    Field field = field(call.klass(1), call.string(2));
    if (call.machine.classes.ofDescriptor(field.descriptor()) != call.klass(3)) {
      throw new Thrown(
          NoSuchFieldException.class, field.name() + " of type " + call.klass(3).simpleName());
    }
    return handle(call, field);
  }

  /** For start-up code that only looks at the address. Any use of the contents is refused. */
  private static long directBuffer(NativeCall call) {
    Obj buffer = call.objects.get(call.machine.linker.singleton("Ljava/nio/DirectByteBuffer;"));
    int address = GuestObjects.slotOf(buffer.type, "address");
    if (buffer.base[address] == 0) {
      buffer.base[address] = 1 << 12;
    }
    return buffer.ref();
  }

  static long handle(NativeCall call, Field field) {
    return new HandleCall.Handle(field.owner(), field).intern(call.objects);
  }

  private static long newArray(NativeCall call, Klass component) {
    Klass type = call.machine.classes.arrayOf(component);
    return call.objects.allocate(call.frames.place(), type, call.integer(1)).ref();
  }
}
