package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Body;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer.Point;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Runs one thread's bytecode until it ends or is stopped. A stopped instruction has had no effect,
 * and runs again from its start when the thread resumes.
 */
final class Interpreter implements Opcodes {
  private static final long SET_UP_LAPS = 50_000_000;

  final Frames frames = new Frames();
  final Machine machine;
  private final Memory memory;
  private final Instructions instructions;
  private long laps;

  Interpreter(Machine machine) {
    this.machine = machine;
    memory = machine.memory;
    instructions = new Instructions(machine, frames);
  }

  /** Throws {@link Thrown} for an exception that nothing catches. */
  void run() {
    while (frames.depth > 0 && !memory.isStopped()) {
      try {
        step();
      } catch (Thrown thrown) {
        if (frames.depth == 0) {
          throw thrown;
        }
        unwind(machine.exceptions.of(thrown, frames));
      }
    }
  }

  private void step() {
    try {
      Insn insn = compute();
      machine.addWork(3);
      if (memory.isStopped()) {
        return;
      } else if (insn.opcode == ATHROW) {
        unwind(machine.objects.get(frames.peek(1)));
      } else {
        instructions.run(insn);
      }
    } catch (Initialisers.Due due) {
      frames.values[frames.top++] = due.initialisation;
      frames.call(machine.pass);
    } catch (Refusal refusal) {
      throw machine.excuses.offer(refusal, frames);
    }
    if (memory.takeWatchedWrite()) {
      machine.jury.observe();
    }
  }

  /** Runs what touches only this frame, and returns the first instruction that touches more. */
  private Insn compute() {
    long[] s = frames.values;
    int top = frames.top;
    int base = frames.bases[frames.depth - 1];
    Insn insn = frames.place();
    Insn[] code = insn.method.body().code;
    try {
      while (true) {
        int op = insn.opcode;
        int next = insn.index + 1;
        switch (op) {
          case NOP -> {}
          case ACONST_NULL -> s[top++] = 0;
          case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
              s[top++] = (long) op - ICONST_0;
          case FCONST_0, FCONST_1, FCONST_2 -> s[top++] = Arithmetic.bits((float) (op - FCONST_0));
          case LCONST_0, LCONST_1, DCONST_0, DCONST_1 -> {
            s[top++] = op <= LCONST_1 ? op - LCONST_0 : Arithmetic.bits((double) (op - DCONST_0));
            s[top++] = 0;
          }
          case BIPUSH, SIPUSH -> s[top++] = insn.operand;
          case ILOAD, FLOAD, ALOAD -> s[top++] = s[base + insn.operand];
          case LLOAD, DLOAD -> {
            s[top++] = s[base + insn.operand];
            s[top++] = 0;
          }
          case ISTORE, FSTORE, ASTORE -> s[base + insn.operand] = s[--top];
          case LSTORE, DSTORE -> {
            top -= 2;
            s[base + insn.operand] = s[top];
          }
          case POP -> top--;
          case POP2 -> top -= 2;
          case DUP -> {
            s[top] = s[top - 1];
            top++;
          }
          case DUP_X1, DUP_X2, DUP2, DUP2_X1, DUP2_X2, SWAP -> top = Arithmetic.shuffle(op, s, top);
          case IINC ->
              s[base + insn.operand] =
                  (int) (s[base + insn.operand] + ((IincInsnNode) insn.node).incr);
          case TABLESWITCH, LOOKUPSWITCH -> next = insn.targets[branch(insn, (int) s[--top])];
          default -> {
            if (op >= IADD && op <= DCMPG) {
              top = Arithmetic.apply(op, s, top);
            } else if ((op >= IFEQ && op <= GOTO) || op == IFNULL || op == IFNONNULL) {
              if (insn.operand < next && !lap()) {
                return insn;
              }
              int operands = op == GOTO ? 0 : op >= IF_ICMPEQ && op <= IF_ACMPNE ? 2 : 1;
              top -= operands;
              int test = op >= IFNULL ? op - IFNULL : (op - IFEQ) % 6;
              if (op == GOTO || Arithmetic.holds(test, s[top], operands == 2 ? s[top + 1] : 0)) {
                next = insn.operand;
              }
            } else {
              return insn;
            }
          }
        }
        insn = code[next];
      }
    } finally {
      frames.top = top;
      frames.places[frames.depth - 1] = insn;
    }
  }

  private boolean lap() {
    if (memory.isDirect() && ++laps > SET_UP_LAPS) {
      machine.alone.waitsForAThread();
      throw new Refusal("the set-up does not end; it runs alone, so it must not wait for a thread");
    }
    return memory.pass(Point.LOOP, 0);
  }

  private static int branch(Insn insn, int key) {
    int index =
        insn.node instanceof TableSwitchInsnNode table
            ? (key >= table.min && key <= table.max ? key - table.min : -1)
            : ((LookupSwitchInsnNode) insn.node).keys.indexOf(key);
    return index < 0 ? insn.targets.length - 1 : index;
  }

  private void unwind(Obj exception) {
    for (; frames.depth > 0; frames.depth--) {
      Insn insn = frames.place();
      Body body = insn.method.body();
      for (Body.Handler handler : body.handlers) {
        if (insn.index >= handler.start()
            && insn.index < handler.end()
            && (handler.type() == null || isA(exception, handler.type()))) {
          frames.top = frames.bases[frames.depth - 1] + body.locals;
          frames.values[frames.top++] = exception.ref();
          frames.places[frames.depth - 1] = body.code[handler.target()];
          return;
        }
      }
    }
    throw Thrown.again(exception);
  }

  private boolean isA(Obj exception, String typeName) {
    Klass type = machine.classes.find(typeName);
    return type != null && exception.type.isSubtypeOf(type);
  }
}
