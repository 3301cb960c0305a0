package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The native floor of the JDK: what the real JVM does for it, and has no file of its own here. */
final class JdkNatives {
  private static final int PROCESSORS = 4;
  private static final long MEMORY = 1L << 30;
  private static final int FULLY_BOOTED = 4;

  private JdkNatives() {}

  static @Nullable Native find(Method method) {
    if (method.name.matches("registerNatives|initIDs|initNative")
        || method.owner.name.equals("jdk/internal/misc/CDS")) {
      return call -> 0;
    }
    return switch (method.key()) {
      case "Object.hashCode", "System.identityHashCode" -> JdkNatives::identityHash;
      case "Object.getClass" -> call -> call.objects.mirror(call.obj(0).type);
      case "Throwable.fillInStackTrace", "NullPointerException.fillInStackTrace" ->
          call -> {
            call.machine.exceptions.fillInStackTrace(call.obj(0), call.frames);
            return call.value(0);
          };
      case "StackTraceElement.initStackTraceElements" ->
          Native.action(call -> call.machine.exceptions.initElements(call.obj(0), call.obj(1)));
      // These do nothing that the program could see, or answer as a JVM with the defaults does.
      case "StackTraceElement.computeFormat",
          "NullPointerException.getExtendedNPEMessage",
          "AccessController.getStackAccessControlContext",
          "AccessController.getInheritedAccessControlContext",
          "AccessController.ensureMaterializedForStackWalk",
          "AccessController.getProtectionDomain",
          "StringUTF16.isBigEndian",
          "VM.initialize",
          "VM.initializeFromArchive",
          "PreviewFeatures.isPreviewEnabled",
          "Runtime.gc",
          "Bits.reserveMemory",
          "Bits.unreserveMemory",
          "Cleaner.create0",
          "CleanerImpl.start" ->
          call -> 0;
      case "AtomicLong.VMSupportsCS8",
          "VM.isBooted",
          "VM.isModuleSystemInited",
          "VM.isJavaLangInvokeInited" ->
          call -> 1;
      case "VM.initLevel" -> call -> FULLY_BOOTED;
      case "VM.getSavedProperty" ->
          call -> call.objects.setting(System.getProperty(call.string(0)));
      case "SharedSecrets.getJavaLangReflectAccess" ->
          call -> call.objects.singleton("java/lang/reflect/ReflectAccess");
      case "SharedSecrets.getJavaLangAccess" -> JdkNatives::javaLangAccess;
      case "TimeZone.getSystemTimeZoneID" ->
          call -> call.objects.setting(TimeZone.getDefault().getID());
      case "System.nanoTime" -> call -> call.machine.clock.read(call.frames);
      case "System.currentTimeMillis" -> call -> call.machine.clock.read(call.frames) / 1_000_000;
      case "ProcessHandle.current" -> call -> call.objects.singleton("java/lang/ProcessHandleImpl");
      case "ProcessHandleImpl.pid" ->
          call -> {
            call.memory.profile.simplify(Simplification.SEED);
            return 1;
          };
      case "Runtime.availableProcessors" ->
          call ->
              ofTheMachine(
                  call, call.machine.fidelity.has(Fidelity.Need.ONE_PROCESSOR) ? 1 : PROCESSORS);
      case "Runtime.maxMemory", "Runtime.totalMemory", "Runtime.freeMemory", "VM.maxDirectMemory" ->
          call -> ofTheMachine(call, MEMORY);
      case "ForkJoinPool.getCommonPoolParallelism" -> call -> ofTheMachine(call, PROCESSORS - 1);
      case "MemorySessionImpl.createConfined",
          "MemorySessionImpl.createShared",
          "MemorySessionImpl.createImplicit",
          "Arena.global",
          "MemorySegment.ofArray",
          "MemorySegment.ofBuffer" ->
          call -> {
            throw Refusal.unsupported("java.lang.foreign.MemorySegment");
          };
      case "Locale.setDefault" -> Native.before(HostValues::takeOwnLocale);
      case "String.intern" -> StringPool::intern;
      case "String.equals" ->
          call -> truth(call.string(0).equals(call.objects.export('L', call.value(1))));
      default -> null;
    };
  }

  private static long identityHash(NativeCall call) {
    if (!call.machine.initialisers.isRunningTheJdks()) {
      call.memory.profile.simplify(Simplification.IDENTITY);
    }
    return call.value(0) == 0 ? 0 : call.obj(0).identityHash;
  }

  /** System would make this as it boots, from one of its anonymous classes. */
  private static long javaLangAccess(NativeCall call) {
    Classes classes = call.machine.classes;
    Klass access = classes.get("jdk/internal/access/JavaLangAccess");
    int number = 1;
    while (!classes.get("java/lang/System$" + number).isSubtypeOf(access)) {
      number++;
    }
    return call.objects.singleton("java/lang/System$" + number);
  }

  private static long ofTheMachine(NativeCall call, long answer) {
    if (!call.machine.initialisers.isRunningTheJdks()) {
      call.machine.assumptions.asksTheMachine(call.frames.place());
    }
    return answer;
  }

  static Field field(Klass owner, String name) {
    Field field = owner.field(name);
    if (field == null) {
      throw new Thrown(NoSuchFieldException.class, name);
    }
    return field;
  }
}
