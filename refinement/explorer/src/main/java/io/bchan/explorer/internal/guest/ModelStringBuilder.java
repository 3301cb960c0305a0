package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** Stands in for StringBuilder, far enough to build an exception's message. */
public final class ModelStringBuilder implements CharSequence {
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

  public ModelStringBuilder append(@Nullable CharSequence value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(CharSequence value, int from, int to) {
    return append(value.toString().substring(from, to));
  }

  public ModelStringBuilder append(float value) {
    return append((Object) value);
  }

  public ModelStringBuilder append(char[] letters) {
    return append(new String(letters));
  }

  public ModelStringBuilder insert(int at, @Nullable String value) {
    text = text.substring(0, at) + value + text.substring(at);
    return this;
  }

  public ModelStringBuilder deleteCharAt(int at) {
    text = text.substring(0, at) + text.substring(at + 1);
    return this;
  }

  public void setLength(int length) {
    text = text.concat("\0".repeat(Math.max(0, length - text.length()))).substring(0, length);
  }

  @Override
  public char charAt(int index) {
    return text.charAt(index);
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return text.substring(from, to);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public String toString() {
    return "".concat(text); // A new object, as the JDK's gives.
  }
}
