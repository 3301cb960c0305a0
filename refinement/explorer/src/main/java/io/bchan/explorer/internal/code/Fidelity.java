package io.bchan.explorer.internal.code;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a machine may not take its usual short cuts. It finds that out as it runs, and then throws
 * {@link Restart}. A replay token carries this, since it changes what counts as a step.
 *
 * @param realLocks whether ReentrantLock and Semaphore are the JDK's own, and not their models
 * @param timed the hashes of the names of the classes whose initialisers run on the threads
 */
public record Fidelity(boolean realLocks, List<Integer> timed) {
  public static final Fidelity USUAL = new Fidelity(false, List.of());

  public boolean isTimed(Klass type) {
    return timed.contains(type.name.hashCode());
  }

  public Fidelity and(Fidelity other) {
    return new Fidelity(
        realLocks || other.realLocks,
        Stream.concat(timed.stream(), other.timed.stream()).distinct().sorted().toList());
  }
}
