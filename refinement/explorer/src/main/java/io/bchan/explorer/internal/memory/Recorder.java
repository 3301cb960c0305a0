package io.bchan.explorer.internal.memory;

import org.jspecify.annotations.Nullable;

/** Hears what the running thread does, for a trace. */
public interface Recorder {
  /** An access. {@code latest} is the location's newest value, if a read returned an older one. */
  void access(String verb, Obj obj, int slot, Mode mode, long value, @Nullable Long latest);

  /** An action on a monitor, lock or thread, or on nothing. */
  void action(String verb, @Nullable Obj obj);

  /** A judged call's start or result, or a mapping's new value. */
  void remark(String text, boolean ofMapping);
}
