package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;
import java.util.stream.Stream;

/**
 * A class under survey, and what one thread could learn of it.
 *
 * @param <S> the type of its scripts
 */
public interface Subject<S extends Script> {
  /** Returns sentences on what was learnt. */
  List<String> account();

  /** Returns the calls that the explorer cannot run. With any, the survey cannot hold. */
  List<String> refused();

  /** Returns the scripts of so many calls in all, of at most so many kinds. */
  Stream<S> scripts(int size, int mostKinds);

  Program program(S script);

  /**
   * Returns whether, after this fault, to leave out every script that has all of this one's calls.
   * That is usual if the fault is always there, or is slow to show.
   */
  default boolean spoils(S script, Fault fault) {
    return script.size() == 1 || fault == Fault.ENDLESS_SPIN;
  }

  /** Returns the number of distinct faults at which the survey stops. */
  default int mostFaults() {
    return Integer.MAX_VALUE;
  }
}
