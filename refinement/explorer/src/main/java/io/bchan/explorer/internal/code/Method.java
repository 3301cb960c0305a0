package io.bchan.explorer.internal.code;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A method, whose body is read when it first runs. */
public final class Method {
  public final Klass owner;
  public final String name;
  public final String descriptor;
  public final int access;

  /** What its class file says, apart from the code. */
  public final MethodNode head;

  /** The stack slots of the arguments, the receiver included. */
  public final int argumentSlots;

  public final int resultSlots;

  /** What runs when this is called, once that has been decided: itself, or a stand-in. */
  public @Nullable Object binding;

  /** Whether this is a constructor of a class that declares a final reference. */
  public final boolean freezes;

  final int stableHash;
  private final Supplier<MethodNode> source;
  private @Nullable Body body;
  private @Nullable String key;

  Method(Klass owner, MethodNode head, String descriptor, Supplier<MethodNode> source) {
    this.head = head;
    this.owner = owner;
    name = head.name;
    this.descriptor = descriptor;
    access = head.access;
    this.source = source;
    int sizes = Type.getArgumentsAndReturnSizes(descriptor);
    argumentSlots = (sizes >> 2) - ((access & Opcodes.ACC_STATIC) != 0 ? 1 : 0);
    resultSlots = sizes & 3;
    freezes =
        name.equals("<init>")
            && owner.fields.stream()
                .anyMatch(
                    field -> field.owner() == owner && field.isFinal() && field.sort() == 'L');
    stableHash = (owner.name.hashCode() * 31 + name.hashCode()) * 31 + descriptor.hashCode();
  }

  public boolean is(int flags) {
    return (access & flags) != 0;
  }

  /**
   * Returns its class's name without the package, and its own, such as {@code Map$Entry.getKey}.
   */
  public String key() {
    if (key == null) {
      key = owner.name.substring(owner.name.lastIndexOf('/') + 1) + "." + name;
    }
    return key;
  }

  public Body body() {
    if (body == null) {
      try {
        body = new Body(this, source.get());
      } catch (IndexOutOfBoundsException e) {
        throw ClassFile.damaged(owner.name);
      }
    }
    return body;
  }

  /** Returns the bytecode, which others may share. */
  MethodNode read() {
    return source.get();
  }

  @Override
  public String toString() {
    return owner.javaName() + "." + name;
  }
}
