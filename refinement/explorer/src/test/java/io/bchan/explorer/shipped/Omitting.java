package io.bchan.explorer.shipped;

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
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Gives the explorer the shipped classes, but with one method's calls of a void method left out.
 */
final class Omitting extends ClassLoader {
  private final String file;
  private final String caller;
  private final String callee;

  Omitting(String type, String caller, String callee) {
    super(Omitting.class.getClassLoader());
    this.file = "io/bchan/buffer/internal/" + type + ".class";
    this.caller = caller;
    this.callee = callee;
  }

  @Override
  public InputStream getResourceAsStream(String name) {
    if (!name.equals(file)) {
      return super.getResourceAsStream(name);
    }
    ClassNode type = new ClassNode();
    try (InputStream in = super.getResourceAsStream(name)) {
      new ClassReader(in).accept(type, 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    type.methods.stream().filter(method -> method.name.equals(caller)).forEach(this::omitIn);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return new ByteArrayInputStream(writer.toByteArray());
  }

  private void omitIn(MethodNode method) {
    for (AbstractInsnNode insn : method.instructions.toArray()) {
      if (insn instanceof MethodInsnNode call && call.name.equals(callee)) {
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
          method.instructions.insert(call, new InsnNode(Opcodes.POP));
        }
        for (Type argument : Type.getArgumentTypes(call.desc)) {
          int pop = argument.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP;
          method.instructions.insert(call, new InsnNode(pop));
        }
        method.instructions.remove(call);
      }
    }
  }
}
