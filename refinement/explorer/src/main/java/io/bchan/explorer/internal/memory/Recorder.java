package io.bchan.explorer.internal.memory;

import io.bchan.checker.internal.Act.Verb;
import io.bchan.explorer.internal.code.Method;
import org.jspecify.annotations.Nullable;

/** Hears what the running thread does, for a trace. */
public interface Recorder {
  /** An access. {@code latest} is the location's newest value, if a read returned an older one. */
  void access(Verb verb, Obj obj, int slot, Mode mode, long value, @Nullable Long latest);

  /** An action on a monitor, lock or thread, or on nothing. */
  void action(String verb, @Nullable Obj obj);

  /** A judged call's start, or else its result. */
  void call(String text, boolean begins);

  /** A frame at this depth invokes a method, whose arguments end at {@code top} of the stack. */
  void enter(int depth, Method method, long[] stack, int top);

  /** A method returns to the frame at this depth. */
  void leave(int depth, long result);

  /** The abstract state that a judge, given by its index, has now. */
  void image(int judge, Object image);
}
