package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.memory.Accessor;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An access, as a method of VarHandle or Unsafe names it.
 *
 * @param type the type that an Unsafe method has in its name, or the empty string
 */
record Operation(Kind kind, Mode mode, String type) {
  enum Kind {
    GET,
    SET,
    COMPARE_AND_SET,
    WEAK_COMPARE_AND_SET,
    COMPARE_AND_EXCHANGE,
    GET_AND_SET,
    GET_AND_ADD,
    GET_AND_BITWISE_OR,
    GET_AND_BITWISE_AND,
    GET_AND_BITWISE_XOR
  }

  private static final Pattern NAME =
      Pattern.compile(
          "(get|set|put|compareAnd(?:Set|Swap|Exchange)|weakCompareAndSet"
              + "|getAnd(?:Set|Add|Bitwise(?:Or|And|Xor)))(Ordered|)"
              + "(Object|Reference|Int|Long|Boolean|Byte|Short|Char|Float|Double|)"
              + "(Plain|Opaque|Acquire|Release|Volatile|)");

  static @Nullable Operation named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    String verb = parts.group(1).replace("put", "set").replace("Swap", "Set");
    Kind kind = Kind.valueOf(verb.replaceAll("([A-Z])", "_$1").toUpperCase(Locale.ROOT));
    Mode mode = kind == Kind.GET || kind == Kind.SET ? Mode.PLAIN : Mode.VOLATILE;
    if (!parts.group(2).isEmpty()) {
      mode = Mode.RELEASE;
    } else if (!parts.group(4).isEmpty()) {
      mode = Mode.valueOf(parts.group(4).toUpperCase(Locale.ROOT));
    }
    return new Operation(kind, mode, parts.group(3));
  }

  int operands() {
    return switch (kind) {
      case GET -> 0;
      case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, COMPARE_AND_EXCHANGE -> 2;
      default -> 1;
    };
  }

  boolean answersYesOrNo() {
    return kind == Kind.COMPARE_AND_SET || kind == Kind.WEAK_COMPARE_AND_SET;
  }

  /** Returns whether it is a plain read or write. */
  boolean isPlain() {
    return mode == Mode.PLAIN && (kind == Kind.GET || kind == Kind.SET);
  }

  long apply(Memory memory, Accessor via, Obj obj, int slot, char sort, long a, long b) {
    return switch (kind) {
      case GET -> via.read(obj, slot, mode);
      case SET -> {
        via.write(obj, slot, mode, a);
        yield 0;
      }
      case COMPARE_AND_EXCHANGE -> via.update(obj, slot, mode, a, old -> b);
      case COMPARE_AND_SET -> NativeCall.truth(via.update(obj, slot, mode, a, old -> b) == a);
      case WEAK_COMPARE_AND_SET ->
          NativeCall.truth(
              !failsSpuriously(memory) && via.update(obj, slot, mode, a, old -> b) == a);
      default -> via.update(obj, slot, mode, null, old -> combine(sort, old, a));
    };
  }

  private static boolean failsSpuriously(Memory memory) {
    if (memory.isDirect()
        || !memory.pacer().allows(Point.ORDERED, 0)
        || memory.pacer().choose(Choice.SPURIOUS, 2, i -> -i) == 0) {
      return false;
    }
    if (memory.pass(Point.ORDERED, 0)) {
      memory.record("weak CAS fails spuriously", null);
    }
    return true;
  }

  private long combine(char sort, long old, long operand) {
    return switch (kind) {
      case GET_AND_BITWISE_OR -> old | operand;
      case GET_AND_BITWISE_AND -> old & operand;
      case GET_AND_BITWISE_XOR -> old ^ operand;
      case GET_AND_ADD ->
          switch (sort) {
            case 'F' -> Arithmetic.bits(Arithmetic.toFloat(old) + Arithmetic.toFloat(operand));
            case 'D' -> Arithmetic.bits(Arithmetic.toDouble(old) + Arithmetic.toDouble(operand));
            default -> Arithmetic.narrow(sort, old + operand);
          };
      default -> operand;
    };
  }
}
