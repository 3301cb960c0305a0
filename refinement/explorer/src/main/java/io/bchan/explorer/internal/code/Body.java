package io.bchan.explorer.internal.code;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A method's instructions, its exception handlers, and which locals are live where. */
public final class Body {
  /** Catches {@code type}, or anything if that is null, from {@code start} up to {@code end}. */
  public record Handler(int start, int end, int target, @Nullable String type) {}

  public final Insn[] code;
  public final int locals;
  public final int stack;
  public final List<Handler> handlers = new ArrayList<>();

  private BitSet @Nullable [] live;

  Body(Method method, MethodNode node) {
    if (method.is(ACC_SYNCHRONIZED)) {
      spellOutMonitor(method, node);
    }
    locals = node.maxLocals;
    stack = node.maxStack;
    List<Insn> list = new ArrayList<>();
    int[] position = new int[node.instructions.size()];
    int line = firstLine(node);
    int at = 0;
    for (AbstractInsnNode each : node.instructions) {
      position[at++] = list.size();
      if (each instanceof LineNumberNode number) {
        line = number.line;
      } else if (each.getOpcode() >= 0) {
        list.add(new Insn(method, each, list.size(), line));
      }
    }
    code = list.toArray(new Insn[0]);
    ToIntFunction<LabelNode> target = label -> position[node.instructions.indexOf(label)];
    for (Insn insn : code) {
      decode(insn, target);
    }
    for (TryCatchBlockNode block : node.tryCatchBlocks) {
      handlers.add(
          new Handler(
              target.applyAsInt(block.start),
              target.applyAsInt(block.end),
              target.applyAsInt(block.handler),
              block.type));
    }
  }

  /** Returns the locals that may yet be read. The rest must not tell two states apart. */
  public BitSet liveAt(int index) {
    if (live == null) {
      live = liveness();
    }
    return live[index];
  }

  private static int firstLine(MethodNode node) {
    for (AbstractInsnNode each : node.instructions) {
      if (each instanceof LineNumberNode number) {
        return number.line;
      }
    }
    return 0;
  }

  private static void decode(Insn insn, ToIntFunction<LabelNode> target) {
    if (insn.node instanceof VarInsnNode local) {
      insn.operand = local.var;
    } else if (insn.node instanceof IincInsnNode increment) {
      insn.operand = increment.var;
    } else if (insn.node instanceof IntInsnNode constant) {
      insn.operand = constant.operand;
    } else if (insn.node instanceof JumpInsnNode jump) {
      insn.operand = target.applyAsInt(jump.label);
    } else if (insn.node instanceof TableSwitchInsnNode table) {
      insn.targets =
          Stream.concat(table.labels.stream(), Stream.of(table.dflt)).mapToInt(target).toArray();
    } else if (insn.node instanceof LookupSwitchInsnNode lookup) {
      insn.targets =
          Stream.concat(lookup.labels.stream(), Stream.of(lookup.dflt)).mapToInt(target).toArray();
    }
  }

  /** Rewrites a synchronized method as a synchronized block around its body. */
  private static void spellOutMonitor(Method method, MethodNode node) {
    int monitor = node.maxLocals++;
    node.maxStack += 2;
    for (AbstractInsnNode each : node.instructions.toArray()) {
      if (each.getOpcode() >= IRETURN && each.getOpcode() <= RETURN) {
        node.instructions.insertBefore(each, exit(monitor));
      }
    }
    LabelNode start = new LabelNode();
    LabelNode end = new LabelNode();
    InsnList entry = new InsnList();
    entry.add(
        method.is(ACC_STATIC)
            ? new LdcInsnNode(Type.getObjectType(method.owner.name))
            : new VarInsnNode(ALOAD, 0));
    entry.add(new InsnNode(DUP));
    entry.add(new VarInsnNode(ASTORE, monitor));
    entry.add(new InsnNode(MONITORENTER));
    entry.add(start);
    node.instructions.insert(entry);
    node.instructions.add(end);
    node.instructions.add(exit(monitor));
    node.instructions.add(new InsnNode(ATHROW));
    node.tryCatchBlocks.add(new TryCatchBlockNode(start, end, end, null));
  }

  private static InsnList exit(int monitor) {
    InsnList exit = new InsnList();
    exit.add(new VarInsnNode(ALOAD, monitor));
    exit.add(new InsnNode(MONITOREXIT));
    return exit;
  }

  private BitSet[] liveness() {
    BitSet[] sets = new BitSet[code.length + 1];
    Arrays.setAll(sets, i -> new BitSet());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = code.length - 1; i >= 0; i--) {
        BitSet before = liveBefore(code[i], sets);
        changed |= !before.equals(sets[i]);
        sets[i] = before;
      }
    }
    return sets;
  }

  private BitSet liveBefore(Insn insn, BitSet[] sets) {
    int op = insn.opcode;
    BitSet set = new BitSet();
    boolean leaves = op == GOTO || op == ATHROW || (op >= IRETURN && op <= RETURN);
    if (!leaves && insn.targets.length == 0) {
      set.or(sets[insn.index + 1]);
    }
    if (insn.node instanceof JumpInsnNode) {
      set.or(sets[insn.operand]);
    }
    for (int target : insn.targets) {
      set.or(sets[target]);
    }
    if (op >= ISTORE && op <= ASTORE) {
      set.clear(insn.operand);
    } else if (op >= ILOAD && op <= ALOAD) {
      set.set(insn.operand);
    } else if (op == RETURN && insn.method.freezes) {
      set.set(0);
    }
    for (Handler handler : handlers) {
      if (insn.index >= handler.start && insn.index < handler.end) {
        set.or(sets[handler.target]);
      }
    }
    return set;
  }
}
