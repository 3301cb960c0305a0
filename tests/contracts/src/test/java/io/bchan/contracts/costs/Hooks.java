package io.bchan.contracts.costs;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.concurrent.locks.LockSupport;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Lets a test count and steer the pauses of the shipped classes, with no clock. It runs the test on
 * a copy of them, in which each spin, timed park and compare-and-set on a slot calls a hook first.
 */
public final class Hooks {
  static volatile Runnable onSpin = () -> {};
  static volatile Runnable onPark = () -> {};
  static volatile Runnable onCas = () -> {};

  private Hooks() {}

  /** Runs a static method of a copy of the class. */
  static void run(Class<?> type, String name) throws Throwable {
    Method method = new Copies().loadClass(type.getName()).getDeclaredMethod(name);
    method.setAccessible(true);
    try {
      method.invoke(null);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  public static void onSpinWait() {
    onSpin.run();
  }

  public static void parkNanos(Object blocker, long nanos) {
    onPark.run();
    LockSupport.parkNanos(blocker, nanos);
  }

  public static void beforeCas() {
    onCas.run();
  }

  /** The back-offs see a clock that stands still, so a slow machine cannot cut one short. */
  public static long nanoTime() {
    return 1;
  }

  private static final class Copies extends ClassLoader {
    Copies() {
      super(Hooks.class.getClassLoader());
      setDefaultAssertionStatus(false);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("io.bchan.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      ClassNode type = new ClassNode();
      try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
        new ClassReader(in).accept(type, 0);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
      if (name.contains(".internal.")) {
        type.methods.forEach(method -> hook(method, name.endsWith("Backoff")));
      }
      ClassWriter writer = new ClassWriter(0);
      type.accept(writer);
      byte[] code = writer.toByteArray();
      return defineClass(name, code, 0, code.length);
    }

    private static void hook(MethodNode method, boolean isBackoff) {
      String hooks = Type.getInternalName(Hooks.class);
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof MethodInsnNode call)) {
          continue;
        }
        if (call.name.equals("onSpinWait")
            || (isBackoff && call.name.matches("parkNanos|nanoTime"))) {
          call.owner = hooks;
        } else if (call.name.equals("cas")) {
          method.instructions.insertBefore(
              call, new MethodInsnNode(Opcodes.INVOKESTATIC, hooks, "beforeCas", "()V"));
        }
      }
    }
  }
}
