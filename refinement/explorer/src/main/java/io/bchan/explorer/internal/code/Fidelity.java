package io.bchan.explorer.internal.code;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where a machine may not take its usual short cuts. It finds that out as it runs, and then throws
 * {@link Restart}. A replay token carries this, since it changes what counts as a step.
 *
 * @param extraThreads how many threads the program may start
 * @param timed the hashes of the names of what depends on the threads' timing, though it usually
 *     does not: a class's initialisation, the string for a text, or a volatile field's plain reads
 */
public record Fidelity(Set<Need> needs, int extraThreads, List<Integer> timed) {
  /** What most programs can do without. */
  public enum Need {
    /** ReentrantLock and Semaphore are the JDK's own, and not their models. */
    REAL_LOCKS,
    /** ThreadLocal is the JDK's own. */
    REAL_THREAD_LOCALS,
    /** The machine has one processor, and not several. */
    ONE_PROCESSOR,
    /** The factory runs as a thread does, since it waits for threads that it starts. */
    TIMED_SET_UP,
    /** The threads share one clock, so that no reading is earlier than another thread's last. */
    ONE_CLOCK,
    /** The program has its own system properties, since it changes them. */
    OWN_PROPERTIES,
    /** The program has its own default locale, since it changes it. */
    OWN_LOCALE
  }

  public static final Fidelity USUAL = new Fidelity(Set.of(), 0, List.of());

  public static Fidelity of(Need need) {
    return new Fidelity(Set.of(need), 0, List.of());
  }

  public boolean has(Need need) {
    return needs.contains(need);
  }

  public boolean isTimed(String name) {
    return timed.contains(name.hashCode());
  }

  public Fidelity and(Fidelity other) {
    return new Fidelity(
        Stream.concat(needs.stream(), other.needs.stream()).collect(Collectors.toSet()),
        Math.max(extraThreads, other.extraThreads),
        Stream.concat(timed.stream(), other.timed.stream()).distinct().sorted().toList());
  }
}
