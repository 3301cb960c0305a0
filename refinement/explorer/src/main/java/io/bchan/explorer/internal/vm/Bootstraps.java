package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Invokers;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Links a call site by running the program's own bootstrap method, outside time. */
final class Bootstraps {
  private Bootstraps() {}

  static Method link(Machine machine, Insn insn) {
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) insn.node;
    Classes classes = machine.classes;
    GuestObjects objects = machine.objects;
    Klass owner = classes.get(site.bsm.getOwner());
    machine.initialisers.require(owner);
    Stream<Object> parameters = Stream.of((Object[]) Type.getArgumentTypes(site.desc));
    long target =
        machine.alone.run(
            "the bootstrap method " + owner + "." + site.bsm.getName(),
            classes.guest("Reflective", "bootstrap"),
            machine.members.mirror(classes.method(owner, site.bsm.getName(), site.bsm.getDesc())),
            HandleNatives.lookup(objects, insn.method.owner),
            objects.reference(site.name),
            constant(machine, Type.getReturnType(site.desc)),
            array(machine, "[Ljava/lang/Class;", parameters),
            array(machine, "[Ljava/lang/Object;", Stream.of(site.bsmArgs)));
    Method method = Invokers.ofSite(classes, insn, site.desc);
    machine.statics(method.owner).base[JdkNatives.field(method.owner, Invokers.TARGET).slot()] =
        target;
    return method;
  }

  private static long array(Machine machine, String type, Stream<Object> constants) {
    long[] values = constants.mapToLong(each -> constant(machine, each)).toArray();
    Obj array = machine.memory.store.heap.permanent(machine.classes.get(type), values.length);
    System.arraycopy(values, 0, array.base, Klass.HEADER, values.length);
    return array.ref();
  }

  private static long constant(Machine machine, Object constant) {
    if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return machine.objects.mirror(machine.classes.ofDescriptor(type.getDescriptor()));
    }
    if (constant instanceof String || GuestObjects.isBox(constant)) {
      return machine.objects.reference(constant);
    }
    throw Refusal.unsupported("a bootstrap method that takes a handle or a method's type");
  }
}
