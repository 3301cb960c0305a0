package io.bchan.explorer.internal.code;

import static io.bchan.explorer.internal.code.Synthetics.OBJECT_TYPE;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Writes the classes that Proxy would generate. */
public final class Proxies implements Opcodes {
  private static final String CALL =
      "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;";

  private Proxies() {}

  /** Returns the class that passes each method of these interfaces to an InvocationHandler. */
  public static Klass of(Classes classes, List<Klass> interfaces) {
    String[] names = interfaces.stream().map(type -> type.name).toArray(String[]::new);
    String name = "jdk/proxy/$Proxy" + Integer.toHexString(Arrays.hashCode(names));
    Klass known = classes.find(name);
    if (known != null) {
      return known;
    }
    ClassNode node = Synthetics.newClass(name, names);
    node.superName = "java/lang/reflect/Proxy";
    Set<String> written = new HashSet<>();
    Stream.concat(
            classes.get(Classes.OBJECT).methods.values().stream()
                .filter(method -> method.name.matches("equals|hashCode|toString")),
            interfaces.stream()
                .flatMap(Klass::supertypes)
                .filter(type -> type.is(ACC_INTERFACE))
                .flatMap(type -> type.methods.values().stream()))
        .filter(method -> !method.is(ACC_STATIC | ACC_PRIVATE))
        .filter(method -> written.add(method.name + method.descriptor))
        .forEach(method -> forward(node, method));
    return classes.define(node);
  }

  private static void forward(ClassNode node, Method method) {
    MethodVisitor code = node.visitMethod(ACC_PUBLIC, method.name, method.descriptor, null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(method); // The interpreter loads its reflected form.
    int locals = Invokers.boxArguments(code, Type.getArgumentTypes(method.descriptor), 0, 1);
    code.visitMethodInsn(INVOKESTATIC, Classes.GUEST + "Reflective", "callHandler", CALL, false);
    Type result = Type.getReturnType(method.descriptor);
    if (result.getSort() != Type.VOID) {
      Synthetics.convert(code, OBJECT_TYPE, result);
    }
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(8, locals);
  }
}
