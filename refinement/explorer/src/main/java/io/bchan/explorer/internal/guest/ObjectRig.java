package io.bchan.explorer.internal.guest;

import io.bchan.explorer.Operation;
import io.bchan.explorer.internal.calls.Event;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a survey's calls on any object, and reports their results. A judge compares results from
 * different executions, so each is reported as text, in which equal results read the same.
 */
public final class ObjectRig extends Rig {
  /** A result that is nested more deeply than this probably contains itself. */
  private static final int DEEPEST = 8;

  private final Object[] operations;

  /**
   * For each thread, a chain of the objects whose identity it has reported. The number of an object
   * that is no longer reachable could go to another.
   */
  private final @Nullable Object[] kept;

  /** Makes the calls of {@code before}, as indices into {@code operations}. */
  public ObjectRig(@Nullable Object subject, Object[] operations, int[] before, int threads) {
    super(present(subject));
    this.operations = operations;
    kept = new Object[threads + 1];
    for (int call : before) {
      try {
        Object unused = make(call);
      } catch (Exception result) {
        // It is the call's result, and the state after it is as good a start as any.
      }
    }
  }

  private static Object present(@Nullable Object subject) {
    if (subject == null) {
      throw Vm.refuse("the factory returned null; return the object to survey");
    }
    return subject;
  }

  /** Makes each call once. */
  public void run(int thread, int[] calls) {
    for (int call : calls) {
      // Every call starts at the same time, so that its place in an order changes no reading.
      Vm.turn(0);
      Vm.startClock(); // The object may have kept a reading from an earlier call.
      Vm.report(Event.CALL, call, 0);
      String text;
      boolean unsupported = false;
      try {
        text = text(make(call), thread, 0);
      } catch (Exception e) {
        text = "threw ".concat(e.getClass().getName());
        unsupported = e instanceof UnsupportedOperationException;
      }
      Vm.reportText(Event.RETURN, call, unsupported ? 1 : 0, text);
    }
  }

  @SuppressWarnings("unchecked") // The survey's types have matched each call to the object.
  private @Nullable Object make(int call) throws Exception {
    return ((Operation<Object>) operations[call]).run(subject);
  }

  /**
   * {@code thread} is -1 within a larger set or map, where identities would come in no fixed order.
   */
  @SuppressWarnings("ReferenceEquality")
  private String text(@Nullable Object value, int thread, int depth) {
    if (value == subject) {
      return "the subject";
    } else if (value == null
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Boolean) {
      return String.valueOf(value);
    } else if (value instanceof CharSequence) {
      return '"' + value.toString() + '"';
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Class<?> type) {
      return type.getName();
    } else if (depth == DEEPEST) {
      return "...";
    } else if (value instanceof Optional<?> optional) {
      return optional.isEmpty()
          ? "Optional.empty"
          : "Optional[" + text(optional.get(), thread, depth + 1) + "]";
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return text(entry.getKey(), thread, depth + 1)
          + "="
          + text(entry.getValue(), thread, depth + 1);
    } else if (value instanceof Map<?, ?> map) {
      return unordered(map.entrySet(), thread, depth);
    } else if (value instanceof Set<?> set) {
      return unordered(set, thread, depth);
    } else if (value instanceof Collection<?> collection) {
      return texts(collection, thread, depth).toString();
    } else if (value instanceof ByteBuffer buffer) {
      byte[] remaining = new byte[buffer.remaining()];
      buffer.get(buffer.position(), remaining);
      return Arrays.toString(remaining);
    } else if (value instanceof Record) {
      return value.getClass().getSimpleName() + texts(components(value), thread, depth);
    } else if (value instanceof Object[] array) {
      return texts(Arrays.asList(array), thread, depth).toString();
    }
    return value.getClass().isArray() ? primitives(value) : other(value, thread);
  }

  private String unordered(Collection<?> values, int thread, int depth) {
    List<String> texts = texts(values, values.size() == 1 ? thread : -1, depth);
    Collections.sort(texts);
    return "{" + String.join(", ", texts) + "}";
  }

  private List<String> texts(Collection<?> values, int thread, int depth) {
    List<String> texts = new ArrayList<>();
    for (Object value : values) {
      texts.add(text(value, thread, depth + 1));
    }
    return texts;
  }

  private static List<@Nullable Object> components(Object record) {
    List<@Nullable Object> values = new ArrayList<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        values.add(component.getAccessor().invoke(record));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return values;
  }

  private static String primitives(Object array) {
    if (array instanceof int[] values) {
      return Arrays.toString(values);
    } else if (array instanceof long[] values) {
      return Arrays.toString(values);
    } else if (array instanceof byte[] values) {
      return Arrays.toString(values);
    } else if (array instanceof short[] values) {
      return Arrays.toString(values);
    } else if (array instanceof char[] values) {
      return Arrays.toString(values);
    } else if (array instanceof float[] values) {
      return Arrays.toString(values);
    } else if (array instanceof double[] values) {
      return Arrays.toString(values);
    }
    return Arrays.toString((boolean[]) array);
  }

  private String other(Object value, int thread) {
    Class<?> type = value.getClass();
    if (!Vm.overrides(value, "equals(Ljava/lang/Object;)Z")) {
      if (thread >= 0) {
        kept[thread] = new @Nullable Object[] {value, kept[thread]};
        Vm.report(Event.RECEIPT, 0, Vm.numberOf(value));
      }
      return type.getName().contains("$$Lambda") ? "a lambda" : type.getName();
    }
    if (Vm.overrides(value, "toString()Ljava/lang/String;")) {
      // A field's own toString may show an identity hash code, which differs between executions.
      String text = value.toString();
      return text.indexOf('@') < 0
          ? text
          : text.replaceAll("([.$]\\w+;?|\\b[A-Z]\\w*)@[0-9a-f]+\\b", "$1");
    }
    return type.getName()
        + (Vm.overrides(value, "hashCode()I") ? " of hash " + value.hashCode() : "");
  }
}
