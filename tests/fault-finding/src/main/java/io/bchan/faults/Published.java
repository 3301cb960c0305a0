package io.bchan.faults;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fault that a library has released.
 *
 * @param faulty the name of a jar that has it
 * @param fixed and of one that has not, if any is known
 */
record Published(String name, String faulty, @Nullable String fixed, Threads<?> threads) {
  /** One class with all their lambdas would be too large for Lincheck to instrument. */
  static List<Published> all() {
    return Stream.concat(JcToolsFaults.released().stream(), OtherFaults.released().stream())
        .toList();
  }

  static Published named(String name) {
    return Stream.concat(all().stream(), JcToolsFaults.neverReleased().stream())
        .filter(fault -> fault.name.equals(name))
        .findFirst()
        .orElseThrow();
  }
}
