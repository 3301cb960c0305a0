package io.bchan.explorer.internal.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** A class, interface, array type or primitive type, as the interpreter sees it. */
public final class Klass {
  /** Every object starts with two slots: its monitor, and the threads that wait on it. */
  public static final int HEADER = 2;

  /** The internal name; for an array or a primitive type, the descriptor. */
  public final String name;

  public final int access;
  public final @Nullable Klass parent;
  public final @Nullable Klass component;
  public final String sourceFile;

  /**
   * What its class file says, apart from the code. It is blank for an array or a primitive type.
   */
  public final ClassNode outline;

  /** Whether this is part of the JDK or of the explorer, and so no place to point a user to. */
  public final boolean system;

  /** The instance fields in slot order, inherited ones first. */
  public final List<Field> fields = new ArrayList<>();

  public final List<Field> statics = new ArrayList<>();
  public final Map<String, Method> methods = new LinkedHashMap<>();

  /** How far initialisation has come. A TIMED class's is part of each state instead. */
  public enum Stage {
    FRESH,
    RUNNING,
    DONE,
    FAILED,
    TIMED
  }

  public Stage stage = Stage.FRESH;

  /** The object that holds the static fields, once there is one. */
  public long staticsRef;

  private final boolean ofTheJdk;
  private final Set<Klass> supertypes = new LinkedHashSet<>();

  private final Map<String, Method> resolved = new HashMap<>();

  Klass(
      String name,
      int access,
      @Nullable Klass parent,
      List<Klass> interfaces,
      @Nullable Klass component,
      ClassNode outline,
      boolean system) {
    this.name = name;
    this.access = access;
    this.parent = parent;
    this.component = component;
    this.outline = outline;
    sourceFile = outline.sourceFile == null ? "" : outline.sourceFile;
    ofTheJdk = system && !name.contains("$$") && name.matches("(java|javax|jdk|sun|com/sun)/.*");
    this.system = system;
    supertypes.add(this);
    if (parent != null) {
      fields.addAll(parent.fields);
      supertypes.addAll(parent.supertypes);
    }
    for (Klass each : interfaces) {
      supertypes.addAll(each.supertypes);
    }
  }

  /** Returns the first letter of a descriptor, with L for arrays too. */
  public static char sortOf(String descriptor) {
    return descriptor.charAt(0) == '[' ? 'L' : descriptor.charAt(0);
  }

  public boolean is(int flag) {
    return (access & flag) != 0;
  }

  /** Returns whether this is one of the JDK's own classes, and no stub for a lambda or a call. */
  public boolean isTheJdks() {
    return ofTheJdk;
  }

  /** Returns the innermost type of an array's elements; or else this type. */
  public Klass element() {
    return component == null ? this : component.element();
  }

  public String descriptor() {
    return isPrimitive() || component != null ? name : "L" + name + ";";
  }

  public boolean isPrimitive() {
    return parent == null && name.length() == 1;
  }

  /** Returns how a value of this type is held: a primitive's letter, or L. */
  public char sort() {
    return isPrimitive() ? name.charAt(0) : 'L';
  }

  public boolean isSubtypeOf(Klass other) {
    if (this == other || supertypes.contains(other)) {
      return true;
    }
    return component != null && other.component != null && component.isSubtypeOf(other.component);
  }

  /** Returns this type, and then all that it extends or implements. */
  public Stream<Klass> supertypes() {
    return supertypes.stream();
  }

  /** Returns what must be initialised first: the parent, and interfaces with default methods. */
  public List<Klass> initialisedBefore() {
    return supertypes.stream()
        .filter(type -> type != this && !is(Opcodes.ACC_INTERFACE))
        .filter(type -> type == parent || type.hasDefaultMethod())
        .toList();
  }

  private boolean hasDefaultMethod() {
    return is(Opcodes.ACC_INTERFACE)
        && methods.values().stream()
            .anyMatch(m -> !m.is(Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT));
  }

  public String javaName() {
    return name.replace('/', '.');
  }

  public String simpleName() {
    if (component != null) {
      return component.simpleName() + "[]";
    }
    if (isPrimitive()) {
      return Type.getType(name).getClassName();
    }
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('$')) + 1);
  }

  /** Finds a field that this type declares or inherits. */
  public @Nullable Field field(String fieldName) {
    for (int i = fields.size() - 1; i >= 0; i--) {
      Field field = fields.get(i);
      if (field.name().equals(fieldName)) {
        return field;
      }
    }
    for (Klass type : supertypes) {
      for (Field field : type.statics) {
        if (field.name().equals(fieldName)) {
          return field;
        }
      }
    }
    return null;
  }

  /**
   * Finds the method that a name and descriptor select: a class's, else the most specific default.
   */
  public @Nullable Method method(String signature) {
    return resolved.computeIfAbsent(signature, this::search);
  }

  /** Finds what a virtual call of {@code declared} runs on an instance of this class. */
  public Method override(Method declared) {
    if (declared.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL)) {
      return declared;
    }
    Method found = method(declared.name + declared.descriptor);
    boolean visible =
        found != null
            && !found.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
            && (declared.is(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                || found.owner.packageName().equals(declared.owner.packageName()));
    if (found != null && visible) {
      return found;
    }
    return parent == null ? declared : parent.override(declared);
  }

  private String packageName() {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  private @Nullable Method search(String signature) {
    for (Klass type = this; type != null; type = type.parent) {
      Method method = type.methods.get(signature);
      if (method != null) {
        return method;
      }
    }
    Method best = null;
    for (Klass type : supertypes) {
      Method method = type.methods.get(signature);
      if (method == null || method.is(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) {
        continue;
      }
      if (best == null
          || type.isSubtypeOf(best.owner)
          || (best.is(Opcodes.ACC_ABSTRACT) && !best.owner.isSubtypeOf(type))) {
        best = method;
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return javaName();
  }
}
