package io.bchan.explorer.internal.memory;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The three ways to access a location. Each may stop the thread, and then has no effect. */
public interface Accessor {
  long read(Obj obj, int slot, Mode mode);

  void write(Obj obj, int slot, Mode mode, long value);

  /**
   * Reads a location and, in the same step, writes it. Returns the value read.
   *
   * @param expected the one value on which to write, or null for any
   */
  long update(Obj obj, int slot, Mode mode, @Nullable Long expected, LongUnaryOperator function);
}
