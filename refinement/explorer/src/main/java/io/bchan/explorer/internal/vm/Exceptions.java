package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Obj;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the exceptions that the JVM throws, gives all their stack traces, and describes them. */
final class Exceptions {
  private static final String THROWABLE = "java/lang/Throwable";

  private record Backtrace(List<Insn> places) {}

  private final Machine machine;
  private final GuestObjects objects;
  private final Map<Obj, Insn> origins = new HashMap<>();

  Exceptions(Machine machine) {
    this.machine = machine;
    objects = machine.objects;
  }

  /** Returns the exception itself, which this makes unless it exists already. */
  Obj of(Thrown thrown, Frames frames) {
    if (thrown.exception != 0) {
      return objects.get(thrown.exception);
    }
    Klass type = machine.classes.get(thrown.className);
    Obj exception = objects.allocate(frames.place(), type, type.fields.size());
    objects.preset(exception, "detailMessage", objects.reference(thrown.getMessage()));
    objects.preset(
        exception, "cause", thrown.guestCause == 0 ? exception.ref() : thrown.guestCause);
    objects.preset(exception, "stackTrace", constant("UNASSIGNED_STACK"));
    objects.preset(exception, "suppressedExceptions", constant("SUPPRESSED_SENTINEL"));
    fillInStackTrace(exception, frames);
    return exception;
  }

  private long constant(String name) {
    Klass throwable = machine.classes.get(THROWABLE);
    return machine.statics(throwable).base[JdkNatives.field(throwable, name).slot()];
  }

  void fillInStackTrace(Obj exception, Frames frames) {
    Insn source = frames.source();
    if (source != null) {
      origins.put(exception, source);
    }
    List<Insn> places = frames.visible().dropWhile(at -> constructs(at.method, exception)).toList();
    objects.preset(exception, "backtrace", objects.intern(Classes.OBJECT, new Backtrace(places)));
    objects.preset(exception, "depth", places.size());
  }

  private static boolean constructs(Method method, Obj exception) {
    return method.name.matches("<init>|fillInStackTrace")
        && exception.type.isSubtypeOf(method.owner);
  }

  /** Fills an array of blank StackTraceElements, from an exception or from its backtrace. */
  void initElements(Obj array, Obj from) {
    Obj holder = from.host == null ? objects.get(objects.latest(from, "backtrace")) : from;
    List<Insn> places = ((Backtrace) Objects.requireNonNull(holder.host)).places;
    for (int i = 0; i < array.length(); i++) {
      Obj element = objects.get(objects.latest(array, Klass.HEADER + i));
      Insn place = places.get(i);
      Klass owner = place.method.owner;
      objects.preset(element, "declaringClass", objects.reference(owner.javaName()));
      objects.preset(element, "methodName", objects.reference(place.method.name));
      objects.preset(element, "fileName", objects.reference(owner.sourceFile));
      objects.preset(element, "lineNumber", place.line > 0 ? place.line : -1);
    }
  }

  /** Describes an exception by its class, message and origin, on one line. */
  String describe(Obj exception) {
    String message = messageOf(exception);
    long cause = causeOf(exception);
    if (message == null && cause != 0 && cause != exception.ref()) {
      return exception.type + ", caused by " + describe(objects.get(cause));
    }
    Insn origin = origins.get(exception);
    return exception.type
        + (message == null ? "" : ": " + message.strip().replaceAll("\\s*\\R\\s*", " "))
        + (origin == null ? "" : " at " + origin.source());
  }

  long causeOf(Obj exception) {
    return objects.latest(exception, "cause");
  }

  @Nullable String messageOf(Obj exception) {
    return (String) objects.export('L', objects.latest(exception, "detailMessage"));
  }
}
