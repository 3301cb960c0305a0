package io.bchan.explorer.shipped;

import io.bchan.explorer.Scenario;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives the explorer the lock-free classes with a place to stop after each compare-and-set. */
final class Stopping extends ClassLoader {
  private static final String OWNER = Type.getInternalName(StoppedRemover.class);

  private Stopping() {
    super(Stopping.class.getClassLoader());
  }

  /**
   * The explorer reads classes through the loader of a scenario's lambdas, so this defines them.
   */
  static Scenario remover() {
    Stopping loader = new Stopping();
    byte[] bytes = bytesOf(loader.read(OWNER + ".class"));
    Class<?> type = loader.defineClass(null, bytes, 0, bytes.length);
    try {
      return (Scenario) type.getMethod("scenario").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the scenario cannot be made", e);
    }
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    if (!name.startsWith("io/bchan/buffer/internal/lockfree/")) {
      return super.getResourceAsStream(name);
    }
    ClassNode type = read(name);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode insn : method.instructions.toArray()) {
        if (insn instanceof MethodInsnNode call && call.name.equals("compareAndSet")) {
          method.instructions.insert(
              call, new MethodInsnNode(Opcodes.INVOKESTATIC, OWNER, "mayStop", "()V"));
        }
      }
    }
    return new ByteArrayInputStream(bytesOf(type));
  }

  private ClassNode read(String name) {
    ClassNode type = new ClassNode();
    try (InputStream in = super.getResourceAsStream(name)) {
      new ClassReader(in).accept(type, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return type;
  }

  private static byte[] bytesOf(ClassNode type) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
