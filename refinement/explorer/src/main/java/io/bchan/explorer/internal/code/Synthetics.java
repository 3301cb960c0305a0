package io.bchan.explorer.internal.code;

import static io.bchan.explorer.internal.code.Classes.OBJECT;
import static io.bchan.explorer.internal.code.Classes.STRING;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * Writes out as ordinary bytecode what invokedynamic would link: lambdas, concatenation, records.
 */
public final class Synthetics implements Opcodes {
  static final Type OBJECT_TYPE = Type.getObjectType(OBJECT);
  static final String LINK = "link";

  private final Classes classes;

  public Synthetics(Classes classes) {
    this.classes = classes;
  }

  /** Returns a static method that does what the call site does; null if its bootstrap must run. */
  public @Nullable Method link(Insn insn) {
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) insn.node;
    String name = nameAt(insn);
    return switch (site.bsm.getOwner()) {
      case "java/lang/invoke/LambdaMetafactory" ->
          lambda(
              name,
              site.desc,
              site.name,
              erasures(site.bsmArgs),
              (Handle) site.bsmArgs[1],
              markers(site.bsmArgs));
      case "java/lang/invoke/StringConcatFactory" -> concatenation(name, site);
      case "java/lang/runtime/ObjectMethods" -> recordMethod(name, site);
      case "java/lang/runtime/SwitchBootstraps" ->
          classes.method(classes.define(Switches.classFor(name, site)), LINK, site.desc);
      default -> null;
    };
  }

  static String nameAt(Insn insn) {
    return insn.method.owner.name + "$$Lambda" + Integer.toHexString(insn.stableHash());
  }

  /**
   * Returns a static method, of type {@code factory}, that makes a lambda from its captured values.
   */
  public Method lambda(
      String name,
      String factory,
      String method,
      List<Type> erasures,
      Handle body,
      String... markers) {
    ClassNode node = newClass(name, markers);
    node.interfaces.add(Type.getReturnType(factory).getInternalName());
    Type[] captured = Type.getArgumentTypes(factory);
    MethodVisitor make = node.visitMethod(ACC_STATIC, LINK, factory, null, null);
    if (captured.length == 0) {
      pushOnlyInstance(node, make);
    } else {
      make.visitTypeInsn(NEW, name);
    }
    int local = 0;
    for (int i = 0; i < captured.length; i++) {
      node.visitField(ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
      make.visitInsn(DUP);
      make.visitVarInsn(captured[i].getOpcode(ILOAD), local);
      make.visitFieldInsn(PUTFIELD, name, "captured" + i, captured[i].getDescriptor());
      local += captured[i].getSize();
    }
    make.visitInsn(ARETURN);
    make.visitMaxs(4, local);
    for (Type erasure : erasures) {
      MethodVisitor code =
          node.visitMethod(ACC_PUBLIC, method, erasure.getDescriptor(), null, null);
      forward(code, name, captured, erasure, body);
    }
    return classes.method(classes.define(node), LINK, factory);
  }

  /** As in the JVM, a lambda that captures nothing is made once. */
  private static void pushOnlyInstance(ClassNode node, MethodVisitor code) {
    String type = OBJECT_TYPE.getDescriptor();
    node.visitField(ACC_STATIC | ACC_FINAL, "lambda", type, null, null);
    MethodVisitor initialiser = node.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    initialiser.visitTypeInsn(NEW, node.name);
    initialiser.visitFieldInsn(PUTSTATIC, node.name, "lambda", type);
    initialiser.visitInsn(RETURN);
    initialiser.visitMaxs(1, 0);
    code.visitFieldInsn(GETSTATIC, node.name, "lambda", type);
  }

  private static String[] markers(Object[] arguments) {
    List<String> markers = new ArrayList<>();
    if (arguments.length > 3
        && ((Integer) arguments[3] & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      markers.add("java/io/Serializable");
    }
    for (int i = 4; i < arguments.length; i++) {
      if (arguments[i] instanceof Type type && type.getSort() == Type.OBJECT) {
        markers.add(type.getInternalName());
      }
    }
    return markers.toArray(new String[0]);
  }

  private static List<Type> erasures(Object[] arguments) {
    List<Type> erasures = new ArrayList<>(List.of((Type) arguments[0]));
    if (arguments.length > 3 && ((Integer) arguments[3] & LambdaMetafactory.FLAG_BRIDGES) != 0) {
      for (int i = 4; i < arguments.length; i++) {
        if (arguments[i] instanceof Type type && type.getSort() == Type.METHOD) {
          erasures.add(type);
        }
      }
    }
    return erasures;
  }

  private static void forward(
      MethodVisitor code, String name, Type[] captured, Type erasure, Handle body) {
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());
    if (body.getTag() == H_NEWINVOKESPECIAL) {
      result = OBJECT_TYPE;
      code.visitTypeInsn(NEW, body.getOwner());
      code.visitInsn(DUP);
    } else if (body.getTag() != H_INVOKESTATIC) {
      wanted.add(0, Type.getObjectType(body.getOwner()));
    }
    for (int i = 0; i < captured.length; i++) {
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, name, "captured" + i, captured[i].getDescriptor());
    }
    int local = 1;
    int next = captured.length;
    for (Type given : erasure.getArgumentTypes()) {
      code.visitVarInsn(given.getOpcode(ILOAD), local);
      convert(code, given, wanted.get(next++));
      local += given.getSize();
    }
    int opcode =
        switch (body.getTag()) {
          case H_INVOKESTATIC -> INVOKESTATIC;
          case H_INVOKEVIRTUAL, H_INVOKEINTERFACE -> INVOKEVIRTUAL;
          default -> INVOKESPECIAL;
        };
    code.visitMethodInsn(opcode, body.getOwner(), body.getName(), body.getDesc(), false);
    if (erasure.getReturnType().getSort() != Type.VOID) {
      convert(code, result, erasure.getReturnType());
    }
    code.visitInsn(erasure.getReturnType().getOpcode(IRETURN));
    code.visitMaxs(2 * wanted.size() + 4, local);
  }

  /** Boxes, unboxes, casts or widens the top of the stack. */
  static void convert(MethodVisitor code, Type from, Type to) {
    if (isReference(from) && isReference(to)) {
      code.visitTypeInsn(CHECKCAST, to.getInternalName());
    } else if (isReference(to)) {
      String box = boxOf(from.getDescriptor().charAt(0));
      code.visitMethodInsn(INVOKESTATIC, box, "valueOf", "(" + from + ")L" + box + ";", false);
    } else if (isReference(from)) {
      boolean number = to.getSort() != Type.BOOLEAN && to.getSort() != Type.CHAR;
      String box = number ? "java/lang/Number" : boxOf(to.getDescriptor().charAt(0));
      code.visitMethodInsn(INVOKEVIRTUAL, box, to.getClassName() + "Value", "()" + to, false);
    } else {
      // The JVM numbers int, long, float and double 0 to 3, and its conversions in that order.
      int source = from.getOpcode(ILOAD) - ILOAD;
      int target = to.getOpcode(ILOAD) - ILOAD;
      if (source < target) {
        code.visitInsn(I2L + 3 * source + target - 1);
      }
    }
  }

  /** Returns the internal name of the class that boxes a primitive. */
  public static String boxOf(char sort) {
    return "java/lang/"
        + switch (sort) {
          case 'Z' -> "Boolean";
          case 'B' -> "Byte";
          case 'C' -> "Character";
          case 'S' -> "Short";
          case 'I' -> "Integer";
          case 'J' -> "Long";
          case 'F' -> "Float";
          default -> "Double";
        };
  }

  /** Returns the primitive that a class boxes, or 0. */
  public static char sortInBox(String name) {
    for (char sort : "ZBCSIJFD".toCharArray()) {
      if (name.equals(boxOf(sort))) {
        return sort;
      }
    }
    return 0;
  }

  private static boolean isReference(Type type) {
    return type.getSort() >= Type.ARRAY;
  }

  private Method concatenation(String name, InvokeDynamicInsnNode site) {
    ClassNode node = newClass(name);
    MethodVisitor code = node.visitMethod(ACC_STATIC, LINK, site.desc, null, null);
    Type[] parts = Type.getArgumentTypes(site.desc);
    String recipe = site.bsmArgs.length > 0 ? (String) site.bsmArgs[0] : "\1".repeat(parts.length);
    int part = 0;
    int constant = 1;
    int local = 0;
    code.visitLdcInsn("");
    for (String piece : recipe.split("(?=[\1\2])|(?<=[\1\2])", -1)) {
      if (piece.equals("\1")) {
        code.visitVarInsn(parts[part].getOpcode(ILOAD), local);
        local += parts[part].getSize();
        append(code, parts[part++]);
      } else {
        appendText(code, piece.equals("\2") ? site.bsmArgs[constant++].toString() : piece);
      }
    }
    code.visitInsn(ARETURN);
    code.visitMaxs(4, local);
    return classes.method(classes.define(node), LINK, site.desc);
  }

  private static void appendText(MethodVisitor code, String text) {
    code.visitLdcInsn(text);
    append(code, OBJECT_TYPE);
  }

  private static void append(MethodVisitor code, Type type) {
    String string = "L" + STRING + ";";
    convert(code, type, OBJECT_TYPE);
    code.visitMethodInsn(INVOKESTATIC, STRING, "valueOf", "(" + OBJECT_TYPE + ")" + string, false);
    code.visitMethodInsn(INVOKEVIRTUAL, STRING, "concat", "(" + string + ")" + string, false);
  }

  private Method recordMethod(String name, InvokeDynamicInsnNode site) {
    ClassNode node = newClass(name);
    MethodVisitor code = node.visitMethod(ACC_STATIC, LINK, site.desc, null, null);
    String owner = ((Type) site.bsmArgs[0]).getInternalName();
    List<Handle> parts = new ArrayList<>();
    for (int i = 2; i < site.bsmArgs.length; i++) {
      parts.add((Handle) site.bsmArgs[i]);
    }
    switch (site.name) {
      case "equals" -> recordEquals(code, owner, parts);
      case "hashCode" -> recordHashCode(code, parts);
      default -> recordToString(code, classes.get(owner).simpleName(), parts);
    }
    code.visitMaxs(6, 2);
    return classes.method(classes.define(node), LINK, site.desc);
  }

  private static void recordEquals(MethodVisitor code, String owner, List<Handle> parts) {
    Label differ = new Label();
    code.visitVarInsn(ALOAD, 1);
    code.visitTypeInsn(INSTANCEOF, owner);
    code.visitJumpInsn(IFEQ, differ);
    for (Handle part : parts) {
      boxedPart(code, 0, part);
      boxedPart(code, 1, part);
      String descriptor = "(" + OBJECT_TYPE + OBJECT_TYPE + ")Z";
      code.visitMethodInsn(INVOKESTATIC, "java/util/Objects", "equals", descriptor, false);
      code.visitJumpInsn(IFEQ, differ);
    }
    code.visitInsn(ICONST_1);
    code.visitInsn(IRETURN);
    code.visitLabel(differ);
    code.visitInsn(ICONST_0);
    code.visitInsn(IRETURN);
  }

  private static void recordHashCode(MethodVisitor code, List<Handle> parts) {
    code.visitInsn(ICONST_0);
    for (Handle part : parts) {
      code.visitIntInsn(BIPUSH, 31);
      code.visitInsn(IMUL);
      boxedPart(code, 0, part);
      String descriptor = "(" + OBJECT_TYPE + ")I";
      code.visitMethodInsn(INVOKESTATIC, "java/util/Objects", "hashCode", descriptor, false);
      code.visitInsn(IADD);
    }
    code.visitInsn(IRETURN);
  }

  private static void recordToString(MethodVisitor code, String simpleName, List<Handle> parts) {
    code.visitLdcInsn(simpleName + "[");
    String separator = "";
    for (Handle part : parts) {
      appendText(code, separator + part.getName() + "=");
      boxedPart(code, 0, part);
      append(code, OBJECT_TYPE);
      separator = ", ";
    }
    appendText(code, "]");
    code.visitInsn(ARETURN);
  }

  private static void boxedPart(MethodVisitor code, int local, Handle part) {
    code.visitVarInsn(ALOAD, local);
    code.visitFieldInsn(GETFIELD, part.getOwner(), part.getName(), part.getDesc());
    convert(code, Type.getType(part.getDesc()), OBJECT_TYPE);
  }

  static ClassNode newClass(String name, String... interfaces) {
    ClassNode node = new ClassNode();
    node.visit(V17, ACC_FINAL, name, null, OBJECT, interfaces);
    return node;
  }
}
