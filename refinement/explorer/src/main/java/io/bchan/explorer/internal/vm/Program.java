package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.internal.judge.Judge;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What to run, in the terms of the interpreter.
 *
 * @param title what is being checked, for the verdict
 * @param loader where to look for classes first, if not with the lambdas
 * @param ending what runs, in order, when every thread has ended
 * @param endingThread the thread that the ending passes for, or -1 for the one that did the set-up
 * @param notes what the verdict should add when it holds
 */
public record Program(
    String title,
    @Nullable ClassLoader loader,
    Factory<?> factory,
    List<String> names,
    List<Action<?>> bodies,
    List<Action<?>> ending,
    int endingThread,
    List<Supplier<Judge>> judges,
    List<String> notes) {
  /** A wait set has four bits for each thread, and the set-up needs a number too. */
  public static final int MAX_THREADS = 14;
}
