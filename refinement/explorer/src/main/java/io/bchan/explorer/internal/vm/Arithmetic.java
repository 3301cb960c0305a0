package io.bchan.explorer.internal.vm;

import org.objectweb.asm.Opcodes;

/**
 * The instructions that only compute. Each method takes the stack's top and returns the new one.
 */
final class Arithmetic implements Opcodes {
  private Arithmetic() {}

  /** Runs an opcode from IADD to DCMPG, other than IINC. */
  static int apply(int op, long[] s, int top) {
    if (op >= I2L) {
      return op >= LCMP ? compare(op, s, top) : convert(op, s, top);
    }
    // The JVM lays opcodes out by type: int, long, float, double; and from ISHL on, int, long.
    int type = op >= ISHL ? op & 1 : op & 3;
    int size = 1 + (type & 1);
    int right = op >= INEG && op <= DNEG ? 0 : op >= ISHL && op <= LUSHR ? 1 : size;
    int at = top - right - size;
    long a = s[at];
    long b = s[top - right];
    s[at] =
        switch (type) {
          case 0 -> op == IUSHR ? (int) a >>> (int) b : (int) integral(op, a, shift(op, b));
          case 1 -> integral(op - 1, a, b);
          case 2 -> bits((float) real(op - 2, toFloat(a), toFloat(b)));
          default -> bits(real(op - 3, toDouble(a), toDouble(b)));
        };
    return at + size;
  }

  /** Runs an opcode from DUP_X1 to SWAP. */
  static int shuffle(int op, long[] s, int top) {
    if (op == SWAP) {
      long last = s[top - 1];
      s[top - 1] = s[top - 2];
      s[top - 2] = last;
      return top;
    }
    int copied = op >= DUP2 ? 2 : 1;
    int moved = copied + (op - DUP) % 3;
    System.arraycopy(s, top - moved, s, top - moved + copied, moved);
    System.arraycopy(s, top, s, top - moved, copied);
    return top + copied;
  }

  /** Returns whether a comparison from IFEQ to IFLE holds, {@code test} counting from 0. */
  static boolean holds(int test, long a, long b) {
    return switch (test) {
      case 0 -> a == b;
      case 1 -> a != b;
      case 2 -> a < b;
      case 3 -> a >= b;
      case 4 -> a > b;
      default -> a <= b;
    };
  }

  /** Cuts a value down to what a location of this sort can hold. */
  static long narrow(char sort, long value) {
    return switch (sort) {
      case 'Z' -> value & 1;
      case 'B' -> (byte) value;
      case 'C' -> (char) value;
      case 'S' -> (short) value;
      case 'I' -> (int) value;
      default -> value;
    };
  }

  static float toFloat(long bits) {
    return Float.intBitsToFloat((int) bits);
  }

  static double toDouble(long bits) {
    return Double.longBitsToDouble(bits);
  }

  static long bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static long shift(int op, long distance) {
    return op == ISHL || op == ISHR ? distance & 31 : distance;
  }

  private static long integral(int op, long a, long b) {
    if (b == 0 && (op == IDIV || op == IREM)) {
      throw new Thrown(ArithmeticException.class, "/ by zero");
    }
    return switch (op) {
      case IADD -> a + b;
      case ISUB -> a - b;
      case IMUL -> a * b;
      case IDIV -> a / b;
      case IREM -> a % b;
      case INEG -> -a;
      case ISHL -> a << b;
      case ISHR -> a >> b;
      case IUSHR -> a >>> b;
      case IAND -> a & b;
      case IOR -> a | b;
      default -> a ^ b;
    };
  }

  /** A double has room enough that rounding it to a float gives the float operation's result. */
  private static double real(int op, double a, double b) {
    return switch (op) {
      case IADD -> a + b;
      case ISUB -> a - b;
      case IMUL -> a * b;
      case IDIV -> a / b;
      case IREM -> a % b;
      default -> -a;
    };
  }

  private static int convert(int op, long[] s, int top) {
    boolean fromWide = (op >= L2I && op <= L2D) || (op >= D2I && op <= D2F);
    boolean toWide = op == I2L || op == I2D || op == L2D || op == F2L || op == F2D || op == D2L;
    int at = top - (fromWide ? 2 : 1);
    long a = s[at];
    s[at] =
        switch (op) {
          case I2F, L2F -> bits((float) a);
          case I2D, L2D -> bits((double) a);
          case L2I -> (int) a;
          case F2I -> (int) toFloat(a);
          case F2L -> (long) toFloat(a);
          case F2D -> bits((double) toFloat(a));
          case D2I -> (int) toDouble(a);
          case D2L -> (long) toDouble(a);
          case D2F -> bits((float) toDouble(a));
          case I2B -> (byte) a;
          case I2C -> (char) a;
          case I2S -> (short) a;
          default -> a;
        };
    s[at + 1] = 0;
    return at + (toWide ? 2 : 1);
  }

  private static int compare(int op, long[] s, int top) {
    boolean single = op == FCMPL || op == FCMPG;
    int at = top - (single ? 2 : 4);
    if (op == LCMP) {
      s[at] = Long.compare(s[at], s[at + 2]);
    } else {
      double a = single ? toFloat(s[at]) : toDouble(s[at]);
      double b = single ? toFloat(s[at + 1]) : toDouble(s[at + 2]);
      s[at] = a > b ? 1 : a == b ? 0 : a < b || op == FCMPL || op == DCMPL ? -1 : 1;
    }
    return at + 1;
  }
}
