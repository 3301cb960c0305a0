package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Fields;
import io.bchan.explorer.internal.code.Field;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Shows a mapping the newest values in an interpreted object. */
record FieldView(Machine machine, Obj obj) implements Fields {
  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";

  @Override
  public @Nullable Object get(String name) {
    Field field = obj.type.field(name);
    if (field == null || field.isStatic()) {
      List<String> names = obj.type.fields.stream().map(Field::name).toList();
      throw new Refusal(obj.type + " has no field '" + name + "'; use one of " + names);
    }
    return at(field.slot());
  }

  private @Nullable Object at(int slot) {
    Object value = machine.objects.export(obj.sort(slot), machine.memory.watch(obj, slot));
    if (!(value instanceof Obj inner)) {
      return value;
    }
    FieldView view = new FieldView(machine, inner);
    if (inner.isArray()) {
      return view.elements();
    }
    if (inner.type.name.startsWith(ATOMIC) && !inner.type.name.endsWith("ableReference")) {
      Object content = view.get(inner.type.name.endsWith("Array") ? "array" : "value");
      return inner.type.name.endsWith("Boolean")
          ? Boolean.valueOf(!Integer.valueOf(0).equals(content))
          : content;
    }
    return view;
  }

  private List<@Nullable Object> elements() {
    return new AbstractList<@Nullable Object>() {
      @Override
      public @Nullable Object get(int index) {
        return at(Klass.HEADER + Objects.checkIndex(index, size()));
      }

      @Override
      public int size() {
        return obj.length();
      }
    };
  }

  @Override
  public String toString() {
    return obj.type.simpleName();
  }
}
