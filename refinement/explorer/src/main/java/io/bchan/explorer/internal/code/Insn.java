package io.bchan.explorer.internal.code;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** One instruction, with what the interpreter and the search have learnt about it. */
public final class Insn {
  private record Dispatch(Klass receiver, Method target) {}

  public final Method method;
  public final AbstractInsnNode node;
  public final int opcode;
  public final int index;
  public final int line;

  /** A local's number, a small constant or a jump's target. */
  public int operand;

  /** The targets of a switch, the default last. */
  public int[] targets = {};

  /** What the instruction refers to, once it has run. */
  public @Nullable Object link;

  /** The last virtual call here. */
  private @Nullable Dispatch last;

  /** The frame's slots that only count the laps of a spin loop here. */
  public @Nullable BitSet counters;

  /** Whether the clock, too, only counts laps here. */
  public boolean clockCounts;

  Insn(Method method, AbstractInsnNode node, int index, int line) {
    this.method = method;
    this.node = node;
    this.opcode = node.getOpcode();
    this.index = index;
    this.line = line;
  }

  /** Returns what this virtual call runs on an instance of a class. */
  public Method select(Method declared, Klass receiver) {
    Dispatch known = last;
    if (known == null || known.receiver != receiver) {
      known = new Dispatch(receiver, receiver.override(declared));
      last = known;
    }
    return known.target;
  }

  /** Returns a number for this place that is the same in every run. */
  public int stableHash() {
    return method.stableHash * 31 + index;
  }

  /** Returns the file and line, or the method if the class was compiled without them. */
  public String source() {
    return line > 0 && !method.owner.sourceFile.isEmpty()
        ? method.owner.sourceFile + ":" + line
        : method.owner.simpleName() + "." + method.name;
  }
}
