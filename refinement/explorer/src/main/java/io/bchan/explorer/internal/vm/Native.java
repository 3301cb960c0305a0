package io.bchan.explorer.internal.vm;

/** A method that the explorer carries out itself. If it stops the thread, its result is ignored. */
interface Native {
  long run(NativeCall call);
}
