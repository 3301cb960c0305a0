package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Factory;
import io.bchan.explorer.SizedFactory;

/**
 * A factory that names a constructor or a static method, which the real JVM need never load. {@code
 * product} is the interface of what it must make.
 */
public record Constructor<T>(String internalName, String method, String descriptor, String product)
    implements Factory<T>, SizedFactory<T> {
  /** Returns how many ints it takes. */
  public int arity() {
    return descriptor.indexOf(')') - 1;
  }

  @Override
  public T create() {
    throw new UnsupportedOperationException("only the interpreter calls " + internalName);
  }

  @Override
  public T create(int capacity) {
    return create();
  }
}
