package io.bchan.explorer.internal.code;

import java.util.List;
import java.util.stream.Stream;

/**
 * Where a machine may not take its usual short cuts. It finds that out as it runs, and then throws
 * {@link Restart}. A replay token carries this, since it changes what counts as a step.
 *
 * @param realLocks whether ReentrantLock and Semaphore are the JDK's own, and not their models
 * @param oneProcessor whether the machine has one, and not several
 * @param timed the hashes of the names of what differs from state to state, and is usually settled
 *     once for all: a class's initialisation, the string for a text, or the system properties
 */
public record Fidelity(boolean realLocks, boolean oneProcessor, List<Integer> timed) {
  public static final Fidelity USUAL = new Fidelity(false, false, List.of());
  public static final Fidelity ONE_PROCESSOR = new Fidelity(false, true, List.of());

  public boolean isTimed(String name) {
    return timed.contains(name.hashCode());
  }

  public Fidelity and(Fidelity other) {
    return new Fidelity(
        realLocks || other.realLocks,
        oneProcessor || other.oneProcessor,
        Stream.concat(timed.stream(), other.timed.stream()).distinct().sorted().toList());
  }
}
