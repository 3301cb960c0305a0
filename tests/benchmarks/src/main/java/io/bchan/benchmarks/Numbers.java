package io.bchan.benchmarks;

import java.math.BigDecimal;
import java.util.Locale;

/** Figures as text, the same in every locale. */
final class Numbers {
  private Numbers() {}

  /** Keeps three significant digits or so, in at most seven characters. */
  static String brief(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "-" : "inf";
    }
    double size = Math.abs(value);
    String format;
    if (size >= 9_999_999.5) {
      format = "%.1e";
    } else if (size >= 99.95) {
      format = "%.0f";
    } else if (size >= 9.995) {
      format = "%.1f";
    } else {
      format = size >= 0.0995 || size == 0 ? "%.2f" : "%.3f";
    }
    return String.format(Locale.ROOT, format, value);
  }

  /** Keeps every digit, with no exponent and no trailing zero. */
  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
