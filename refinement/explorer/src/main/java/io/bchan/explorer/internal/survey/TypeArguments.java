package io.bchan.explorer.internal.survey;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.signature.SignatureReader;
import org.objectweb.asm.signature.SignatureVisitor;
import org.objectweb.asm.tree.ClassNode;

/**
 * Reads from class files which type arguments a class gives to one of its supertypes, such as
 * Runnable for the Queue in {@code class Jobs extends LinkedBlockingQueue<Runnable>}. Types are
 * internal names, erased, and a type variable that is left open counts as its bound.
 */
public final class TypeArguments {
  public static final String OBJECT = "java/lang/Object";

  private final ClassLoader loader;
  private final String target;

  public TypeArguments(ClassLoader loader, String target) {
    this.loader = loader;
    this.target = target;
  }

  /** Returns the arguments that a class gives, or none if it is no subtype of the target. */
  public List<String> ofClass(String name) {
    return find(name, List.of());
  }

  /** Returns the arguments that a method's result gives. */
  public List<String> ofResult(String owner, String method, String descriptor) {
    ClassNode node = read(owner);
    Signature signature = new Signature();
    if (node != null) {
      node.methods.stream()
          .filter(each -> each.name.equals(method) && each.desc.equals(descriptor))
          .forEach(each -> signature.read(each.signature == null ? descriptor : each.signature));
    }
    return findAmong(signature, List.of());
  }

  private List<String> find(String name, List<String> given) {
    ClassNode node = read(name);
    if (node == null) {
      return List.of();
    }
    Signature signature = new Signature();
    if (node.signature != null) {
      signature.read(node.signature);
    } else if (node.superName != null) {
      Stream.concat(Stream.of(node.superName), node.interfaces.stream())
          .forEach(parent -> signature.visitInterface().visitClassType(parent));
    }
    return name.equals(target)
        ? List.copyOf(signature.bind(given).values())
        : findAmong(signature, given);
  }

  /** Prefers a path that says something, since another may go through a raw type. */
  private List<String> findAmong(Signature signature, List<String> given) {
    Map<String, String> variables = signature.bind(given);
    List<String> found = List.of();
    for (Use use : signature.uses) {
      if (found.stream().allMatch(OBJECT::equals)) {
        List<String> arguments = use.arguments.stream().map(each -> each.in(variables)).toList();
        List<String> next = find(use.in(variables), arguments);
        found = next.isEmpty() ? found : next;
      }
    }
    return found;
  }

  private @Nullable ClassNode read(String name) {
    for (ClassLoader place : List.of(loader, TypeArguments.class.getClassLoader())) {
      try (InputStream in = place.getResourceAsStream(name + ".class")) {
        if (in != null) {
          ClassNode node = new ClassNode();
          new ClassReader(in).accept(node, ClassReader.SKIP_CODE);
          return node;
        }
      } catch (IOException e) {
        throw new IllegalArgumentException("cannot read " + name + ".class; build it again", e);
      }
    }
    return null;
  }

  /** The type variables of a class or a method, and its supertypes or its result. */
  private static final class Signature extends SignatureVisitor {
    private final Map<String, Use> bounds = new LinkedHashMap<>();
    private final List<Use> uses = new ArrayList<>();
    private Use bound = new Use();

    Signature() {
      super(Opcodes.ASM9);
    }

    void read(String text) {
      new SignatureReader(text).accept(this);
    }

    /** Returns the variables' types: those given, and otherwise their bounds. */
    Map<String, String> bind(List<String> given) {
      Map<String, String> types = new LinkedHashMap<>();
      bounds.forEach(
          (variable, limit) -> {
            String type = types.size() < given.size() ? given.get(types.size()) : OBJECT;
            types.put(variable, type.equals(OBJECT) ? limit.in(types) : type);
          });
      return types;
    }

    @Override
    public void visitFormalTypeParameter(String name) {
      bound = new Use();
      bounds.put(name, bound);
    }

    @Override
    public SignatureVisitor visitClassBound() {
      return bound;
    }

    /** Only the first bound is the erasure. */
    @Override
    public SignatureVisitor visitInterfaceBound() {
      return bound.name == null ? bound : new Use();
    }

    @Override
    public SignatureVisitor visitSuperclass() {
      return visitInterface();
    }

    @Override
    public SignatureVisitor visitReturnType() {
      return visitInterface();
    }

    @Override
    public SignatureVisitor visitInterface() {
      Use use = new Use();
      uses.add(use);
      return use;
    }

    @Override
    public SignatureVisitor visitParameterType() {
      return new Use();
    }

    @Override
    public SignatureVisitor visitExceptionType() {
      return new Use();
    }
  }

  /** One use of a type, with its arguments. */
  private static final class Use extends SignatureVisitor {
    private final List<Use> arguments = new ArrayList<>();
    private @Nullable String name;
    private boolean variable;

    Use() {
      super(Opcodes.ASM9);
    }

    String in(Map<String, String> variables) {
      return name == null ? OBJECT : variable ? variables.getOrDefault(name, OBJECT) : name;
    }

    @Override
    public void visitClassType(String type) {
      name = type;
    }

    @Override
    public void visitInnerClassType(String inner) {
      name = name + "$" + inner;
      arguments.clear();
    }

    @Override
    public void visitTypeVariable(String type) {
      name = type;
      variable = true;
    }

    @Override
    public SignatureVisitor visitArrayType() {
      name = "arrays";
      return new Use();
    }

    @Override
    public void visitTypeArgument() {
      arguments.add(new Use());
    }

    @Override
    public SignatureVisitor visitTypeArgument(char wildcard) {
      Use argument = new Use();
      arguments.add(argument);
      return argument;
    }
  }
}
