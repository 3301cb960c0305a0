package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** Stands in for StringBuilder, far enough to build an exception's message. */
public final class ModelStringBuilder {
  private String text;

  public ModelStringBuilder() {
    this("");
  }

  @SuppressWarnings("unused") // There is no buffer to size.
  public ModelStringBuilder(int capacity) {
    this("");
  }

  public ModelStringBuilder(String text) {
    this.text = text;
  }

  public ModelStringBuilder append(@Nullable Object value) {
    text = text.concat(String.valueOf(value));
    return this;
  }

  public ModelStringBuilder append(@Nullable String value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(boolean value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(char value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(int value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(long value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(double value) {
    return append((Object) value);
  }

  public int length() {
    return text.length();
  }

  @Override
  public String toString() {
    return text;
  }
}
