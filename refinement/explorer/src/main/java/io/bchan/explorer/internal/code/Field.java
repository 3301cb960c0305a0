package io.bchan.explorer.internal.code;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A field, and its slot in an instance or in its class's statics. */
public record Field(
    Klass owner, String name, String descriptor, int access, int slot, @Nullable Object constant) {
  public boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  public boolean isFinal() {
    return (access & Opcodes.ACC_FINAL) != 0;
  }

  public boolean isVolatile() {
    return (access & Opcodes.ACC_VOLATILE) != 0;
  }

  /** Returns the first letter of the descriptor, with L for arrays too. */
  public char sort() {
    return Klass.sortOf(descriptor);
  }
}
