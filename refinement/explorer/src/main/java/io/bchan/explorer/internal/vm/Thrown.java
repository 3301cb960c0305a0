package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.memory.Obj;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Asks the interpreter to throw an exception in the code that it runs. */
final class Thrown extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String className;

  /** The exception, if it exists already; else 0. */
  final long exception;

  final long guestCause;

  private Thrown(String className, @Nullable String message, long exception, long guestCause) {
    super(message, null, false, false);
    this.className = className;
    this.exception = exception;
    this.guestCause = guestCause;
  }

  Thrown(Class<? extends Throwable> type, @Nullable String message) {
    this(Type.getInternalName(type), message, 0, 0);
  }

  static Thrown again(Obj exception) {
    return new Thrown(exception.type.name, null, exception.ref(), 0);
  }

  static Thrown causedBy(Class<? extends Throwable> type, long cause) {
    return new Thrown(Type.getInternalName(type), null, 0, cause);
  }

  static Thrown nullPointer() {
    return new Thrown(NullPointerException.class, null);
  }
}
