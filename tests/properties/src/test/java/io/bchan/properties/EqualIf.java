package io.bchan.properties;

import java.util.function.Predicate;

/** An object whose equals runs a test's own code. */
record EqualIf(Predicate<Object> test) {
  /** Returns an object that is equal to whatever passes the test. */
  static Object passes(Predicate<Object> test) {
    return new EqualIf(test);
  }

  @Override
  public boolean equals(Object other) {
    return test.test(other);
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
