package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Invokers;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.code.Sites;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Simplification;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions that reach beyond their frame: fields, arrays, objects, monitors and calls. */
final class Instructions implements Opcodes {
  private final Machine machine;
  private final Frames frames;
  private final Memory memory;
  private final Classes classes;
  private final GuestObjects objects;
  private final NativeCall call;

  Instructions(Machine machine, Frames frames) {
    this.machine = machine;
    this.frames = frames;
    memory = machine.memory;
    classes = machine.classes;
    objects = machine.objects;
    call = new NativeCall(machine, frames);
  }

  void run(Insn insn) {
    int op = insn.opcode;
    switch (op) {
      case GETFIELD, GETSTATIC -> getField(insn);
      case PUTFIELD, PUTSTATIC -> putField(insn);
      case IALOAD, LALOAD, FALOAD, DALOAD, AALOAD, BALOAD, CALOAD, SALOAD -> {
        Obj array = objects.get(frames.peek(2));
        long value = memory.read(array, GuestObjects.element(array, frames.peek(1)), Mode.PLAIN);
        // An element of bytes may hold a whole word: see Words.
        complete(2, op == LALOAD || op == DALOAD ? 2 : 1, op == BALOAD ? (byte) value : value);
      }
      case IASTORE, LASTORE, FASTORE, DASTORE, AASTORE, BASTORE, CASTORE, SASTORE ->
          putElement(op == LASTORE || op == DASTORE ? 2 : 1);
      case INVOKEVIRTUAL, INVOKEINTERFACE, INVOKESPECIAL, INVOKESTATIC, INVOKEDYNAMIC ->
          invoke(insn);
      case IRETURN, LRETURN, FRETURN, DRETURN, ARETURN, RETURN -> {
        int slots = insn.method.resultSlots;
        long result = machine.clock.resultOf(insn.method, frames.peek(slots), frames);
        if (insn.method.freezes && !memory.isDirect()) {
          machine.freeze(objects.get(frames.values[frames.bases[frames.depth - 1]]));
        }
        if (insn.method.freezes && insn.method.owner.name.equals(Classes.STRING)) {
          endString(insn);
        } else if (insn.method == machine.pass) {
          frames.top = frames.bases[--frames.depth];
        } else {
          frames.complete(frames.top - frames.bases[--frames.depth], slots, result);
          if (memory.recorder != null && !memory.isDirect()) {
            memory.recorder.leave(frames.depth, result);
          }
        }
      }
      case LDC -> constant(insn);
      case NEW -> {
        Klass type = type(insn);
        machine.initialisers.require(type);
        complete(0, 1, objects.allocate(insn, type, type.fields.size()).ref());
      }
      case NEWARRAY, ANEWARRAY -> complete(1, 1, newArray(insn, type(insn), 1));
      case MULTIANEWARRAY -> {
        int dimensions = ((MultiANewArrayInsnNode) insn.node).dims;
        complete(dimensions, 1, newArray(insn, type(insn), dimensions));
      }
      case ARRAYLENGTH -> complete(1, 1, objects.get(frames.peek(1)).length());
      case CHECKCAST -> complete(1, 1, objects.cast(frames.peek(1), type(insn)));
      case INSTANCEOF -> complete(1, 1, objects.isInstance(frames.peek(1), type(insn)) ? 1 : 0);
      case MONITORENTER -> {
        machine.monitors.lock(objects.get(frames.peek(1)), 1);
        complete(1, 0, 0);
      }
      case MONITOREXIT -> {
        machine.monitors.unlock(objects.get(frames.peek(1)), 1);
        complete(1, 0, 0);
      }
      default -> throw Refusal.unsupported("opcode " + op);
    }
  }

  /**
   * A string's value is part of what it is, so the one that was constructed gives way to another.
   */
  private void endString(Insn insn) {
    Obj made = objects.get(frames.values[frames.bases[frames.depth - 1]]);
    frames.complete(frames.top - frames.bases[--frames.depth], 0, 0);
    Method caller = frames.place().method;
    if (!(caller.freezes && caller.owner == made.type)) {
      frames.replace(frames.peek(1), objects.fresh(insn, Strings.textOf(objects, made)));
    }
  }

  private void complete(int operands, int resultSlots, long result) {
    if (!memory.isStopped()) {
      frames.complete(operands, resultSlots, result);
    }
  }

  private void getField(Insn insn) {
    Field field = field(insn);
    Obj obj = holder(field, 1);
    long value =
        obj.host != null && isComputed(field, obj.host)
            ? computed(field, obj.host)
            : isFinal(field)
                ? memory.finals.read(obj, field.slot())
                : memory.read(obj, field.slot(), mode(insn, field, Mode.ACQUIRE));
    complete(field.isStatic() ? 0 : 1, slots(field.sort()), value);
  }

  /** Returns whether the field is worked out from the real value that its object carries. */
  private static boolean isComputed(Field field, Object host) {
    return switch (field.name()) {
      case "value", "coder" -> host instanceof String;
      case "componentType", "classLoader", "module", "primitive", "modifiers" ->
          host instanceof Klass;
      default -> false;
    };
  }

  private long computed(Field field, Object host) {
    return host instanceof Klass type
        ? ClassNatives.field(machine, type, field.name())
        : Strings.field(objects, (String) host, field.name());
  }

  private void putField(Insn insn) {
    Field field = field(insn);
    int slots = slots(field.sort());
    Obj obj = holder(field, slots + 1);
    if (isFinal(field)) {
      memory.finals.write(obj, field.slot(), frames.peek(slots));
    } else {
      memory.write(obj, field.slot(), mode(insn, field, Mode.RELEASE), frames.peek(slots));
    }
    complete(field.isStatic() ? slots : slots + 1, 0, 0);
  }

  private Obj holder(Field field, int down) {
    return field.isStatic() ? machine.statics(field.owner()) : objects.get(frames.peek(down));
  }

  /** A timed class's constants differ from state to state, as other fields do. */
  private static boolean isFinal(Field field) {
    return field.isFinal() && !(field.isStatic() && field.owner().stage == Klass.Stage.TIMED);
  }

  private void putElement(int slots) {
    Obj array = objects.get(frames.peek(slots + 2));
    int slot = GuestObjects.element(array, frames.peek(slots + 1));
    memory.write(array, slot, Mode.PLAIN, objects.storable(array, slot, frames.peek(slots)));
    complete(slots + 2, 0, 0);
  }

  static int slots(char sort) {
    return sort == 'J' || sort == 'D' ? 2 : sort == 'V' ? 0 : 1;
  }

  private static Mode mode(Insn insn, Field field, Mode weakened) {
    if (!field.isVolatile()) {
      return Mode.PLAIN;
    }
    return insn.node instanceof Sites.Weakened ? weakened : Mode.VOLATILE;
  }

  private Field field(Insn insn) {
    if (insn.link instanceof Field field) {
      return field;
    }
    FieldInsnNode node = (FieldInsnNode) insn.node;
    Field field = machine.linker.field(classes.get(node.owner), node.name);
    if (field.isStatic() != (insn.opcode == GETSTATIC || insn.opcode == PUTSTATIC)) {
      throw new Refusal(
          insn.method.owner
              + " was compiled against another "
              + field.owner()
              + "; build them again");
    }
    if (insn.opcode == GETSTATIC) {
      machine.assumptions.reads(field);
    }
    insn.link = field;
    return field;
  }

  private Klass type(Insn insn) {
    if (insn.link instanceof Klass type) {
      return type;
    }
    Klass type =
        switch (insn.opcode) {
          case NEWARRAY -> classes.get("[" + "ZCFDBSIJ".charAt(insn.operand - T_BOOLEAN));
          case MULTIANEWARRAY -> classes.get(((MultiANewArrayInsnNode) insn.node).desc);
          case ANEWARRAY -> classes.arrayOf(classes.get(((TypeInsnNode) insn.node).desc));
          default -> classes.get(((TypeInsnNode) insn.node).desc);
        };
    insn.link = type;
    return type;
  }

  private long newArray(Insn insn, Klass type, int dimensions) {
    Obj array = objects.allocate(insn, type, (int) frames.peek(dimensions));
    for (int i = 0; dimensions > 1 && type.component != null && i < array.length(); i++) {
      memory.preset(array, Klass.HEADER + i, newArray(insn, type.component, dimensions - 1));
    }
    return array.ref();
  }

  private void constant(Insn insn) {
    Object constant = ((LdcInsnNode) insn.node).cst;
    if (insn.link == null) {
      insn.link = resolve(constant);
    }
    long value = (Long) insn.link;
    if (constant instanceof String text && StringPool.isTimed(machine.fidelity, text)) {
      value = StringPool.first(machine, text, value);
    }
    complete(0, constant instanceof Long || constant instanceof Double ? 2 : 1, value);
  }

  private long resolve(Object constant) {
    if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return objects.mirror(classes.get(type.getInternalName()));
    } else if (constant instanceof Method method) { // In a proxy.
      return machine.members.mirror(method);
    }
    return constant instanceof String ? objects.canonical(constant) : objects.constant(constant);
  }

  private void invoke(Insn insn) {
    if (insn.link == null) {
      insn.link = link(insn);
    }
    if (insn.link instanceof HandleCall site) {
      complete(site.argumentSlots, site.resultSlots, site.run(call.with(site.argumentSlots)));
      return;
    }
    Method method = (Method) insn.link;
    if (insn.opcode == INVOKEVIRTUAL || insn.opcode == INVOKEINTERFACE) {
      method = insn.select(method, objects.get(frames.peek(method.argumentSlots)).type);
    }
    Object binding = method.binding != null ? method.binding : machine.linker.bind(method);
    if (binding instanceof Native floor && !floor.accepts(call.with(method.argumentSlots))) {
      binding = method;
    }
    if (binding instanceof Method body) {
      if (insn.opcode == INVOKESTATIC) {
        machine.initialisers.require(body.owner);
      }
      if (memory.recorder != null && !memory.isDirect()) {
        memory.recorder.enter(frames.depth, method, frames.values, frames.top);
      }
      if (frames.isFull()) {
        memory.profile.simplify(Simplification.MACHINE);
      }
      frames.call(body);
    } else {
      long result = ((Native) binding).run(call.with(method.argumentSlots));
      complete(method.argumentSlots, method.resultSlots, result);
    }
  }

  private Object link(Insn insn) {
    if (!(insn.node instanceof MethodInsnNode node)) {
      Method known = machine.synthetics.link(insn);
      return known != null ? known : Bootstraps.link(machine, insn);
    }
    if (node.owner.equals(Classes.METHOD_HANDLE) && node.name.matches("invoke(Exact)?")) {
      return Invokers.ofHandle(classes, insn, node.desc);
    }
    Operation operation = node.owner.equals(Sites.VAR_HANDLE) ? Operation.named(node.name) : null;
    if (operation != null) {
      return new HandleCall(operation, node.desc, classes);
    }
    return classes.method(classes.get(node.owner), node.name, node.desc);
  }
}
