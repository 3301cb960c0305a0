package io.bchan.explorer.internal.vm;

import java.util.function.Consumer;

/** A method that the explorer carries out itself. If it stops the thread, its result is ignored. */
interface Native {
  long run(NativeCall call);

  /** Returns whether it takes this call. If not, the method's own bytecode runs. */
  default boolean accepts(NativeCall call) {
    return true;
  }

  static Native action(Consumer<NativeCall> action) {
    return call -> {
      action.accept(call);
      return 0;
    };
  }

  /** Returns one that only looks at each call, and leaves it to the bytecode. */
  static Native before(Consumer<NativeCall> look) {
    return new Native() {
      @Override
      public boolean accepts(NativeCall call) {
        look.accept(call);
        return false;
      }

      @Override
      public long run(NativeCall call) {
        throw new AssertionError("it accepts no call");
      }
    };
  }
}
