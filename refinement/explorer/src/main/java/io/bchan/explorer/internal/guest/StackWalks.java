package io.bchan.explorer.internal.guest;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What runs instead of StackWalker's methods: a look at the stack trace of a new exception. */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class StackWalks {
  private StackWalks() {}

  static <T> T walk(StackWalker walker, Function<Stream<StackWalker.StackFrame>, T> function) {
    return function.apply(frames());
  }

  static void forEach(StackWalker walker, Consumer<StackWalker.StackFrame> action) {
    frames().forEach(action);
  }

  static Class<?> callerClass(StackWalker walker) {
    return frames()
        .skip(1)
        .findFirst()
        .orElseThrow(IllegalCallerException::new)
        .getDeclaringClass();
  }

  private static Stream<StackWalker.StackFrame> frames() {
    return Arrays.stream(new Throwable().getStackTrace()).map(Frame::new);
  }

  private record Frame(StackTraceElement toStackTraceElement) implements StackWalker.StackFrame {
    @Override
    public String getClassName() {
      return toStackTraceElement.getClassName();
    }

    @Override
    public String getMethodName() {
      return toStackTraceElement.getMethodName();
    }

    @Override
    public Class<?> getDeclaringClass() {
      try {
        return Class.forName(getClassName(), false, null);
      } catch (ClassNotFoundException e) {
        throw new LinkageError("a class on the stack has gone", e);
      }
    }

    @Override
    public int getByteCodeIndex() {
      return -1;
    }

    @Override
    public @Nullable String getFileName() {
      return toStackTraceElement.getFileName();
    }

    @Override
    public int getLineNumber() {
      return toStackTraceElement.getLineNumber();
    }

    @Override
    public boolean isNativeMethod() {
      return false;
    }
  }
}
