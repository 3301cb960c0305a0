package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import java.lang.reflect.InvocationTargetException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Runs in the real JVM a function of the JDK's that takes and gives only numbers and strings. That
 * is far quicker than its bytecode, which runs instead if it is given anything else.
 */
final class HostCall implements Native {
  private static final Map<String, Class<?>> OWNERS =
      Map.ofEntries(
          Map.entry("java/lang/Boolean", Boolean.class),
          Map.entry("java/lang/Byte", Byte.class),
          Map.entry("java/lang/Character", Character.class),
          Map.entry("java/lang/Double", Double.class),
          Map.entry("java/lang/Float", Float.class),
          Map.entry("java/lang/Integer", Integer.class),
          Map.entry("java/lang/Long", Long.class),
          Map.entry("java/lang/Math", Math.class),
          Map.entry("java/lang/Short", Short.class),
          Map.entry("java/lang/StrictMath", StrictMath.class),
          Map.entry("java/lang/String", String.class),
          Map.entry("java/lang/System", System.class));

  private static final Set<String> OF_SYSTEM = Set.of("getenv", "lineSeparator");

  /** These read system properties, so they are interpreted. */
  private static final Set<String> OF_PROPERTIES = Set.of("getBoolean", "getInteger", "getLong");

  private final java.lang.reflect.Method target;
  private final boolean hasReceiver;
  private final boolean usesTheLocale;
  private final char[] sorts;

  private HostCall(java.lang.reflect.Method target, Method method) {
    this.target = target;
    usesTheLocale = method.key().matches("String\\.to(Lower|Upper)Case");
    hasReceiver = !method.is(Opcodes.ACC_STATIC);
    Type[] types = Type.getArgumentTypes(method.descriptor);
    sorts = new char[types.length];
    for (int i = 0; i < types.length; i++) {
      sorts[i] = Klass.sortOf(types[i].getDescriptor());
    }
  }

  static @Nullable Native find(Method method) {
    Class<?> owner = OWNERS.get(method.owner.name);
    boolean hasReceiver = !method.is(Opcodes.ACC_STATIC);
    if (owner == null
        || (hasReceiver && owner != String.class)
        || (owner == System.class && !OF_SYSTEM.contains(method.name))
        || OF_PROPERTIES.contains(method.name)) {
      return null;
    }
    if (method.descriptor.equals("(I)Ljava/lang/Integer;")) {
      return call -> call.fresh(call.integer(0));
    }
    for (java.lang.reflect.Method candidate : owner.getMethods()) {
      if (candidate.getName().equals(method.name)
          && Type.getMethodDescriptor(candidate).equals(method.descriptor)
          && isValue(candidate.getReturnType())) {
        return new HostCall(candidate, method);
      }
    }
    return null;
  }

  private static boolean isValue(Class<?> type) {
    if (type.isArray()) {
      return isValue(type.getComponentType());
    }
    return type.isPrimitive() ? type != void.class : OWNERS.containsValue(type);
  }

  @Override
  public boolean accepts(NativeCall call) {
    if (usesTheLocale && HostValues.hasOwnLocale(call)) {
      return false;
    }
    for (int i = 0, slot = hasReceiver ? 1 : 0;
        i < sorts.length;
        slot += Instructions.slots(sorts[i++])) {
      if (sorts[i] == 'L' && call.objects.export('L', call.value(slot)) instanceof Obj) {
        return false;
      }
    }
    return !hasReceiver || call.obj(0).host != null;
  }

  @Override
  public long run(NativeCall call) {
    @Nullable Object[] arguments = new Object[sorts.length];
    int slot = hasReceiver ? 1 : 0;
    for (int i = 0; i < sorts.length; i++) {
      arguments[i] = call.objects.export(sorts[i], call.value(slot));
      slot += Instructions.slots(sorts[i]);
    }
    try {
      Object result = target.invoke(hasReceiver ? call.string(0) : null, arguments);
      call.machine.addWork(result instanceof String text ? text.length() : 0);
      return target.getReturnType().isPrimitive()
          ? call.objects.constant(result)
          : reference(call, result, arguments);
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNull(e.getCause());
      throw new Thrown(cause.getClass(), cause.getMessage());
    } catch (IllegalAccessException e) {
      throw new LinkageError("a public method of java.lang was out of reach", e);
    }
  }

  /**
   * Gives the result the identity that it has in the real JVM: an argument's, a literal's, or new.
   */
  @SuppressWarnings("ReferenceEquality")
  private long reference(NativeCall call, @Nullable Object result, @Nullable Object[] arguments) {
    if (target.getDeclaringClass() == System.class) {
      return call.objects.setting((String) result);
    }
    if (result != null && result.getClass().isArray()) {
      return HostValues.in(call, result);
    }
    if (hasReceiver && result == call.string(0)) {
      return call.value(0);
    }
    for (int i = 0, slot = hasReceiver ? 1 : 0;
        i < sorts.length;
        slot += Instructions.slots(sorts[i++])) {
      if (sorts[i] == 'L' && result == arguments[i]) {
        return call.value(slot);
      }
    }
    return call.objects.adopt(call.frames.place(), result);
  }
}
