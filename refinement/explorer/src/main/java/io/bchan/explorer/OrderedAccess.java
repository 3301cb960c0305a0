package io.bchan.explorer;

import io.bchan.explorer.internal.code.Site;
import io.bchan.explorer.internal.code.Sites;
import org.jspecify.annotations.Nullable;

/**
 * One ordered access or fence in a class file, from {@link CompiledClass#orderedAccesses}, for
 * {@link Explorer#weakening}.
 */
public final class OrderedAccess {
  final Site site;

  OrderedAccess(Site site) {
    this.site = site;
  }

  /**
   * Returns what it is weakened to. Volatile becomes acquire or release, those become opaque,
   * opaque becomes plain, a read-modify-write loses its ordering, and a fence goes.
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

  /** Names it by class, method, field and operation, such as {@code Ring.offer TAIL.setRelease}. */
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
