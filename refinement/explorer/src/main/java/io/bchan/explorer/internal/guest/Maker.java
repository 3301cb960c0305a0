package io.bchan.explorer.internal.guest;

import io.bchan.explorer.Factory;
import io.bchan.explorer.SizedFactory;
import java.util.Arrays;
import java.util.function.Supplier;

/** Makes the subject with a constructor or a static method that was named in text. */
final class Maker implements Factory<Object>, SizedFactory<Object> {
  private static final long serialVersionUID = 1L;

  private final transient Invoker invoker;
  private final int arity;
  private final Class<?> product;

  private Maker(Invoker invoker, int arity, Class<?> product) {
    this.product = product;
    this.invoker = invoker;
    this.arity = arity;
  }

  static Maker of(Object method, int arity, Class<?> product) {
    return new Maker(Vm.invoker(method), arity, product);
  }

  @Override
  public Object create() throws Exception {
    return create(0);
  }

  /** Two numbers are taken for a first size and the capacity. */
  @Override
  public Object create(int capacity) throws Exception {
    Object[] numbers = {Math.max(1, capacity / 2), capacity};
    Object made = invoker.invoke(Arrays.copyOfRange(numbers, 2 - arity, 2));
    made =
        made instanceof Supplier<?> supplier && !product.isInstance(made) ? supplier.get() : made;
    if (made == null || !product.isInstance(made)) {
      throw Vm.refuse(
          "the factory made "
              + (made == null ? "null" : "a " + made.getClass().getName())
              + ", not a "
              + product.getName()
              + "; name one that does");
    }
    return made;
  }
}
