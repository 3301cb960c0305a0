package io.bchan.explorer.internal.guest;

import java.io.PrintStream;
import java.util.EnumSet;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * What runs instead of the JDK's methods that make text. A receiver becomes the first parameter.
 */
@SuppressWarnings("unused") // The parameters are those of the methods that these replace.
final class Texts {
  private Texts() {}

  static String valueOf(@Nullable Object value) {
    return value == null ? "null" : value.toString();
  }

  static String format(String format, @Nullable Object @Nullable [] arguments) {
    return Vm.format(format, plain(arguments));
  }

  static String formatIn(Locale locale, String format, @Nullable Object @Nullable [] arguments) {
    return format(format, arguments);
  }

  /** Nothing is printed, but toString may race or throw. */
  static void print(PrintStream stream, @Nullable Object value) {
    String unused = valueOf(value);
  }

  static PrintStream printf(
      PrintStream stream, String format, @Nullable Object @Nullable [] arguments) {
    Object unused = plain(arguments);
    return stream;
  }

  private static @Nullable Object[] plain(@Nullable Object @Nullable [] arguments) {
    @Nullable Object[] result = new Object[arguments == null ? 1 : arguments.length];
    for (int i = 0; arguments != null && i < result.length; i++) {
      Object value = arguments[i];
      boolean isBox =
          value instanceof Boolean
              || value instanceof Character
              || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
      result[i] = value == null || isBox ? value : value.toString();
    }
    return result;
  }

  static void getChars(String text, int from, int to, char[] target, int at) {
    System.arraycopy(text.substring(from, to).toCharArray(), 0, target, at, to - from);
  }

  static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
    StringJoiner joiner = new StringJoiner(separator);
    parts.forEach(joiner::add);
    return joiner.toString();
  }

  /** For StringJoiner. */
  static String joinBetween(
      Object access, String prefix, String suffix, String separator, String[] parts, int count) {
    StringBuilder text = new StringBuilder(prefix);
    for (int i = 0; i < count; i++) {
      text.append(i == 0 ? "" : separator).append(parts[i]);
    }
    return text.append(suffix).toString();
  }

  static <E extends Enum<E>> E constantNamed(Class<E> type, String name) {
    for (E constant : EnumSet.allOf(type)) {
      if (name.equals(constant.name())) {
        return constant;
      }
    }
    throw new IllegalArgumentException("No enum constant " + type.getName() + "." + name);
  }
}
