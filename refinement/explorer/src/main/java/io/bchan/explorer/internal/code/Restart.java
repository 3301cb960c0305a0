package io.bchan.explorer.internal.code;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** A short cut has proved wrong for this program, which must be run again without it. */
public final class Restart extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public final transient Fidelity needed;

  private Restart(Fidelity needed) {
    super(null, null, false, false);
    this.needed = needed;
  }

  public static Restart with(Fidelity.Need need) {
    return new Restart(Fidelity.of(need));
  }

  public static Restart withThreads(int count) {
    return new Restart(new Fidelity(Set.of(), count, List.of()));
  }

  public static Restart timing(String name) {
    return new Restart(new Fidelity(Set.of(), 0, List.of(name.hashCode())));
  }

  public static Restart timing(Collection<Klass> types) {
    return new Restart(
        new Fidelity(Set.of(), 0, types.stream().map(t -> t.name.hashCode()).toList()));
  }
}
