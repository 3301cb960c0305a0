package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.InaccessibleObjectException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Copies a scenario's lambdas, and whatever they capture, from the real JVM into the interpreter.
 */
final class Importer {
  private final Machine machine;
  private final IdentityHashMap<Object, Long> copies = new IdentityHashMap<>();
  private int lambdas;

  Importer(Machine machine) {
    this.machine = machine;
  }

  long copy(@Nullable Object value) {
    if (value == null) {
      return 0;
    }
    Long known = copies.get(value);
    long ref = known != null ? known : make(value);
    copies.put(value, ref);
    return ref;
  }

  private long make(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof String || GuestObjects.isBox(value)) {
      return machine.objects.adopt(null, value);
    }
    if (value instanceof Constructor<?> constructor) {
      return constructorOf(constructor);
    }
    machine.classes.searchIn(type.getClassLoader());
    if (value instanceof Class<?> named) {
      return machine.objects.mirror(klass(named));
    } else if (value instanceof Enum<?> constant) {
      Field field = machine.linker.field(klass(constant.getDeclaringClass()), constant.name());
      return machine.statics(field.owner()).base[field.slot()];
    } else if (value instanceof List<?> list) {
      return machine.alone.run(
          "a list", machine.classes.guest("Drivers", "list"), copy(list.toArray()));
    } else if (value instanceof Duration duration) {
      Method of = machine.classes.guest("Drivers", "duration");
      return machine.alone.run("a duration", of, duration.getSeconds(), 0, duration.getNano());
    }
    return type.isHidden() ? lambda(value) : type.isArray() ? array(value) : object(value);
  }

  private Klass klass(Class<?> type) {
    machine.classes.searchIn(type.getClassLoader());
    return machine.classes.ofDescriptor(Type.getDescriptor(type));
  }

  private long valueOf(char sort, @Nullable Object value) {
    return sort == 'L' || value == null ? copy(value) : machine.objects.constant(value);
  }

  private long array(Object value) {
    Obj array =
        machine.memory.store.heap.permanent(klass(value.getClass()), Array.getLength(value));
    copies.put(value, array.ref());
    for (int slot = Klass.HEADER; slot < array.base.length; slot++) {
      array.base[slot] = valueOf(array.sort(slot), Array.get(value, slot - Klass.HEADER));
    }
    return array.ref();
  }

  private long object(Object value) {
    Klass type = klass(value.getClass());
    Obj obj = machine.memory.store.heap.permanent(type, type.fields.size());
    copies.put(value, obj.ref());
    for (Field field : type.fields) {
      Class<?> owner = value.getClass();
      while (!owner.getName().equals(field.owner().javaName())) {
        owner = owner.getSuperclass();
      }
      try {
        java.lang.reflect.Field real = owner.getDeclaredField(field.name());
        real.setAccessible(true);
        obj.base[field.slot()] = valueOf(field.sort(), real.get(value));
      } catch (ReflectiveOperationException | InaccessibleObjectException e) {
        throw new Refusal(
            "a lambda of the scenario captures a "
                + type
                + ", which cannot be copied;"
                + " make it inside the factory instead");
      }
    }
    machine.initialisers.require(type);
    return obj.ref();
  }

  private long lambda(Object value) {
    SerializedLambda form = serialized(value);
    Handle body =
        new Handle(
            form.getImplMethodKind(),
            form.getImplClass(),
            form.getImplMethodName(),
            form.getImplMethodSignature(),
            false);
    machine.cast.assertIn(form.getCapturingClass());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    if (body.getTag() != Opcodes.H_INVOKESTATIC && body.getTag() != Opcodes.H_NEWINVOKESPECIAL) {
      parameters.add(0, Type.getObjectType(body.getOwner()));
    }
    Type[] captured = parameters.subList(0, form.getCapturedArgCount()).toArray(new Type[0]);
    Method factory =
        define(
            Type.getMethodDescriptor(
                Type.getObjectType(form.getFunctionalInterfaceClass()), captured),
            form.getFunctionalInterfaceMethodName(),
            form.getFunctionalInterfaceMethodSignature(),
            body);
    long[] arguments = new long[factory.argumentSlots];
    int slot = 0;
    for (int i = 0; i < captured.length; i++) {
      arguments[slot] = valueOf(Klass.sortOf(captured[i].getDescriptor()), form.getCapturedArg(i));
      slot += captured[i].getSize();
    }
    return machine.alone.run("a lambda", factory, arguments);
  }

  private long constructorOf(Constructor<?> constructor) {
    Klass owner = machine.classes.get(constructor.internalName());
    Method method = machine.classes.method(owner, constructor.method(), constructor.descriptor());
    return machine.alone.run(
        "a factory",
        machine.classes.guest("Maker", "of"),
        machine.members.mirror(method),
        constructor.arity(),
        machine.objects.mirror(machine.classes.get(constructor.product())));
  }

  private Method define(String factory, String method, String erasure, Handle body) {
    String name = "Scenario$$Lambda" + lambdas++;
    return machine.synthetics.lambda(name, factory, method, List.of(Type.getType(erasure)), body);
  }

  /** Asks a lambda for its serial form, which names its body, without writing anything. */
  private static SerializedLambda serialized(Object lambda) {
    List<SerializedLambda> forms = new ArrayList<>();
    if (lambda instanceof Serializable) {
      try (ObjectOutputStream out =
          new ObjectOutputStream(OutputStream.nullOutputStream()) {
            {
              enableReplaceObject(true);
            }

            @Override
            protected @Nullable Object replaceObject(Object form) {
              if (form instanceof SerializedLambda found) {
                forms.add(found);
              }
              return null;
            }
          }) {
        out.writeObject(lambda);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (forms.isEmpty()) {
      throw new Refusal(
          "a lambda of the scenario captures another that is not Serializable; give that one the"
              + " type Factory, SizedFactory or Action, or write it inside the first");
    }
    return forms.get(0);
  }
}
