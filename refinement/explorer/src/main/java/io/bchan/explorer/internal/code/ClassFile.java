package io.bchan.explorer.internal.code;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** A parsed class file. Nothing in it changes, so machines on several threads may share it. */
final class ClassFile {
  /** The JDK's and the explorer's own, which a survey would otherwise parse thousands of times. */
  private static final Map<String, ClassFile> OF_SYSTEM = new ConcurrentHashMap<>();

  /** All but the methods' code. */
  final ClassNode outline = new ClassNode();

  private final ClassReader reader;
  private final Map<MethodNode, MethodNode> bodies = new ConcurrentHashMap<>();

  ClassFile(byte[] bytes) {
    reader = new ClassReader(bytes);
    reader.accept(outline, ClassReader.SKIP_CODE);
  }

  static @Nullable ClassFile ofSystem(String name) {
    return OF_SYSTEM.computeIfAbsent(
        name, key -> find(key, List.of(ClassFile.class.getClassLoader())));
  }

  static @Nullable ClassFile find(String name, Collection<ClassLoader> places) {
    for (ClassLoader place : places) {
      try (InputStream in = place.getResourceAsStream(name + ".class")) {
        if (in != null) {
          ClassFile file = new ClassFile(in.readAllBytes());
          return file.outline.name.equals(name) ? file : null;
        }
      } catch (IOException e) {
        throw new Refusal(
            "cannot read " + name + ".class (" + e.getMessage() + "); build it again");
      } catch (IllegalArgumentException
          | IndexOutOfBoundsException
          | NegativeArraySizeException e) {
        throw damaged(name);
      }
    }
    return null;
  }

  static Refusal damaged(String name) {
    return new Refusal(
        name + ".class is damaged, or too new; compile it with --release 25 or less");
  }

  /** Returns a method with its code, which the caller must not change. */
  MethodNode shared(MethodNode head) {
    return bodies.computeIfAbsent(head, this::indexed);
  }

  /** The list of instructions builds its index on first use, which must be before it is shared. */
  private MethodNode indexed(MethodNode head) {
    MethodNode whole = read(head);
    if (whole.instructions.size() > 0) {
      whole.instructions.get(0);
    }
    return whole;
  }

  /** Returns a new copy of a method, with its code. */
  synchronized MethodNode read(MethodNode head) {
    MethodNode whole = new MethodNode(head.access, head.name, head.desc, null, null);
    ClassVisitor picker =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            return name.equals(head.name) && descriptor.equals(head.desc) ? whole : null;
          }
        };
    try {
      reader.accept(picker, ClassReader.SKIP_FRAMES);
    } catch (IllegalArgumentException | IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw damaged(outline.name);
    }
    return whole;
  }
}
