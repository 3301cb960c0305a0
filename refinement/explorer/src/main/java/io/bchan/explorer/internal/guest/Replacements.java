package io.bchan.explorer.internal.guest;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.Formattable;
import java.util.Formatter;
import org.jspecify.annotations.Nullable;

/** What runs instead of single methods of the JDK. A receiver becomes the first parameter. */
final class Replacements {
  private Replacements() {}

  static Object copy(Object original) throws CloneNotSupportedException {
    if (!(original instanceof Cloneable)) {
      throw new CloneNotSupportedException(original.getClass().getName());
    }
    Object copy = Vm.blank(original);
    boolean copied = Vm.copyAtOnce(original, 0, copy, 0, Vm.length(original));
    for (int i = 0; !copied && i < Vm.length(original); i++) {
      Vm.store(copy, i, Vm.load(original, i));
    }
    return copy;
  }

  static void arraycopy(Object source, int from, Object target, int to, int length) {
    Class<?> given = source.getClass().getComponentType();
    Class<?> wanted = target.getClass().getComponentType();
    if (given == null
        || wanted == null
        || (given != wanted && (given.isPrimitive() || wanted.isPrimitive()))) {
      throw new ArrayStoreException("arraycopy: the types do not match");
    }
    if ((from | to | length) < 0
        || from > Vm.length(source) - length
        || to > Vm.length(target) - length) {
      throw new ArrayIndexOutOfBoundsException("arraycopy: the range is out of bounds");
    }
    if (Vm.copyAtOnce(source, from, target, to, length)) {
      return;
    }
    boolean backwards = source == target && from < to;
    for (int n = 0; n < length; n++) {
      int i = backwards ? length - 1 - n : n;
      Vm.store(target, to + i, Vm.load(source, from + i));
    }
  }

  /** Says that no element has been compared, so that the caller compares them one by one. */
  @SuppressWarnings("unused") // The parameters are those of the method that this replaces.
  static int noVectors(Object a, long aOffset, Object b, long bOffset, int length, int scale) {
    return ~length;
  }

  /** The JDK's formatter would load a locale's data, so what needs none is done in the real JVM. */
  static String format(String format, @Nullable Object @Nullable [] arguments) {
    @Nullable Object[] plain =
        arguments == null
            ? new Object[1]
            : Arrays.copyOf(arguments, arguments.length, Object[].class);
    boolean possible =
        !format.matches("(?s).*%[^a-zA-Z%]*[hHtT].*"); // A hash or a time needs the object itself.
    for (int i = 0; possible && i < plain.length; i++) {
      Object value = plain[i];
      possible =
          !(value instanceof Formattable
              || value instanceof BigInteger
              || value instanceof BigDecimal);
      plain[i] = possible && value != null && !isBox(value) ? value.toString() : value;
    }
    String text = possible ? Vm.format(format, plain) : null;
    return text != null ? text : new Formatter().format(format, arguments).toString();
  }

  private static boolean isBox(Object value) {
    return value instanceof Boolean
        || value instanceof Character
        || (value instanceof Number && value.getClass().getName().startsWith("java.lang."));
  }

  /** For a switch on patterns. */
  static boolean isNumber(Object value, int label) {
    return value instanceof Character letter
        ? letter == label
        : value instanceof Number number && number.intValue() == label;
  }

  static int crcOfByte(int crc, int value) {
    int bits = ~crc ^ (value & 0xFF);
    for (int i = 0; i < Byte.SIZE; i++) {
      bits = (bits >>> 1) ^ (-(bits & 1) & 0xEDB88320);
    }
    return ~bits;
  }

  static int crcOfBytes(int crc, byte[] bytes, int offset, int length) {
    int result = crc;
    for (int i = 0; i < length; i++) {
      result = crcOfByte(result, bytes[offset + i]);
    }
    return result;
  }

  static Instant now() {
    return Instant.ofEpochMilli(System.currentTimeMillis());
  }

  static double random() {
    return Vm.chooseEnd() == 0 ? 0 : 1 - 0x1p-53;
  }
}
