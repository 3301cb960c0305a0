package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** Holds the string that stands for one text. */
final class Interned {
  @Nullable String string;

  private Interned() {}
}
