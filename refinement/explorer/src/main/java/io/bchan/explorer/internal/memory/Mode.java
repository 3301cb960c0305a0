package io.bchan.explorer.internal.memory;

import java.util.Locale;

/** How strongly an access is ordered. */
public enum Mode {
  PLAIN,
  /** A plain access whose races the user accepts: like opaque, but not even coherent. */
  RACY,
  OPAQUE,
  ACQUIRE,
  RELEASE,
  VOLATILE;

  boolean acquires() {
    return this == ACQUIRE || this == VOLATILE;
  }

  boolean releases() {
    return this == RELEASE || this == VOLATILE;
  }

  @Override
  public String toString() {
    return this == RACY ? "plain" : name().toLowerCase(Locale.ROOT);
  }
}
