package io.bchan.explorer;

import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.code.Sites;
import org.jspecify.annotations.Nullable;

/**
 * One place in a class that orders memory: a volatile access, a {@code VarHandle} access or a
 * fence. Give it to {@link Explorer#weakening} to find out whether a scenario needs that ordering.
 *
 * <pre>{@code
 * ClassLoader loader = ClassLoader.getSystemClassLoader();
 * CompiledClass queue = CompiledClass.find(loader, "java.util.concurrent.ConcurrentLinkedQueue");
 * for (OrderedAccess access : queue.orderedAccesses()) {
 *   System.out.println(access + " would become " + access.weakenedTo());
 * }
 * }</pre>
 */
public final class OrderedAccess {
  final Site site;

  OrderedAccess(Site site) {
    this.site = site;
  }

  /**
   * Returns what the access becomes when it is weakened by one step. Volatile becomes acquire or
   * release, those become opaque, and opaque becomes plain. A read-modify-write loses its ordering,
   * and a fence is removed.
   */
  public String weakenedTo() {
    return String.valueOf(Sites.weaker(site.operation()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OrderedAccess access && site.equals(access.site);
  }

  @Override
  public int hashCode() {
    return site.hashCode();
  }

  /**
   * Names the access by class, method, field and operation, as in {@code Ring.offer
   * TAIL.setRelease}.
   */
  @Override
  public String toString() {
    return site.className().substring(site.className().lastIndexOf('.') + 1)
        + "."
        + site.method()
        + " "
        + (site.target().isEmpty() ? "" : site.target() + ".")
        + site.operation()
        + (site.occurrence() == 1 ? "" : "#" + site.occurrence());
  }
}
