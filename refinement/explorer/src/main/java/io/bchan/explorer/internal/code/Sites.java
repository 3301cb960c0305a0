package io.bchan.explorer.internal.code;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds a class's ordered accesses and fences, and weakens them by one step as it is loaded. */
public final class Sites {
  public static final String VAR_HANDLE = "java/lang/invoke/VarHandle";

  /** An access to a volatile field that is to be only an acquire, or only a release. */
  public static final class Weakened extends FieldInsnNode {
    Weakened(FieldInsnNode access) {
      super(access.getOpcode(), access.owner, access.name, access.desc);
    }
  }

  private Sites() {}

  /** Lists the sites outside the static initialiser, which no other thread can overlap. */
  public static List<Site> of(Classes classes, Klass klass) {
    Set<Site> sites = new LinkedHashSet<>();
    for (Method method : klass.methods.values()) {
      if (!method.name.equals("<clinit>")) {
        sites.addAll(scan(classes, klass, method.read()).values());
      }
    }
    return List.copyOf(sites);
  }

  /** Returns the next weaker form of an operation, or null if it has none. */
  public static @Nullable String weaker(String operation) {
    return switch (operation) {
      case "read", "getVolatile" -> "getAcquire";
      case "write", "setVolatile" -> "setRelease";
      case "getAcquire" -> "getOpaque";
      case "setRelease" -> "setOpaque";
      case "getOpaque" -> "get";
      case "setOpaque" -> "set";
      case "get", "set", "weakCompareAndSetPlain" -> null;
      default -> {
        if (operation.endsWith("Fence")) {
          yield "nothing";
        }
        boolean update = operation.contains("And");
        yield update ? operation.replaceFirst("(Acquire|Release)?$", "Plain") : null;
      }
    };
  }

  static MethodNode weaken(Classes classes, Klass klass, MethodNode method, List<Site> sites) {
    if (sites.stream().noneMatch(site -> site.className().equals(klass.javaName()))) {
      return method;
    }
    scan(classes, klass, method)
        .forEach(
            (node, site) -> {
              if (sites.contains(site)) {
                method.instructions.set(node, weakened(node));
              }
            });
    return method;
  }

  private static AbstractInsnNode weakened(AbstractInsnNode node) {
    if (node instanceof MethodInsnNode call) {
      return call.name.endsWith("Fence")
          ? new InsnNode(Opcodes.NOP)
          : new MethodInsnNode(call.getOpcode(), call.owner, weaker(call.name), call.desc);
    }
    return new Weakened((FieldInsnNode) node);
  }

  private static Map<AbstractInsnNode, Site> scan(Classes classes, Klass klass, MethodNode method) {
    Map<AbstractInsnNode, Site> found = new LinkedHashMap<>();
    Map<String, Integer> counts = new HashMap<>();
    Map<String, Integer> occurrences = new HashMap<>();
    Deque<String> handles = new ArrayDeque<>();
    int line = 0;
    for (AbstractInsnNode node : method.instructions) {
      String target = "";
      String operation = "";
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node instanceof FieldInsnNode access) {
        boolean read =
            node.getOpcode() == Opcodes.GETFIELD || node.getOpcode() == Opcodes.GETSTATIC;
        Field field = classes.get(access.owner).field(access.name);
        if (read && access.desc.equals("L" + VAR_HANDLE + ";")) {
          handles.push(access.name);
        } else if (field != null && field.isVolatile()) {
          target = access.name;
          operation = read ? "read" : "write";
        }
      } else if (node instanceof MethodInsnNode call && call.owner.equals(VAR_HANDLE)) {
        operation = call.name;
        if (node.getOpcode() != Opcodes.INVOKESTATIC) {
          target = handles.isEmpty() ? "handle" : handles.pop();
        }
      }
      if (weaker(operation) != null) {
        // The compiler copies a finally block to each way out; the copies are one site.
        String name = target + "." + operation;
        String place = name + ":" + (line > 0 ? line : -found.size());
        int occurrence =
            occurrences.computeIfAbsent(place, key -> counts.merge(name, 1, Integer::sum));
        found.put(
            node, new Site(klass.javaName(), nameOf(klass, method), target, operation, occurrence));
      }
    }
    return found;
  }

  private static String nameOf(Klass klass, MethodNode method) {
    long namesakes =
        klass.methods.values().stream()
            .filter(other -> other.name.equals(method.name) && !other.is(Opcodes.ACC_BRIDGE))
            .count();
    if (namesakes == 1) {
      return method.name;
    }
    return Arrays.stream(Type.getArgumentTypes(method.desc))
        .map(type -> type.getClassName().replaceFirst(".*[.$]", ""))
        .collect(Collectors.joining(",", method.name + "(", ")"));
  }
}
