package io.bchan.explorer.internal.vm;

import io.bchan.explorer.Factory;
import io.bchan.explorer.SizedFactory;

/** A factory that names a constructor, so that the real JVM need never load the class. */
public record Constructor<T>(String internalName, boolean takesCapacity)
    implements Factory<T>, SizedFactory<T> {
  @Override
  public T create() {
    throw new UnsupportedOperationException("only the interpreter calls " + internalName);
  }

  @Override
  public T create(int capacity) {
    return create();
  }
}
