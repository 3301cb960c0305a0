package io.bchan.properties;

import java.util.AbstractCollection;
import java.util.Collections;
import java.util.Iterator;
import java.util.function.Consumer;

/** A collection that hands what is added to a consumer. */
final class Sink<T> extends AbstractCollection<T> {
  private final Consumer<T> consumer;

  Sink(Consumer<T> consumer) {
    this.consumer = consumer;
  }

  @Override
  public boolean add(T element) {
    consumer.accept(element);
    return true;
  }

  @Override
  public Iterator<T> iterator() {
    return Collections.emptyIterator();
  }

  @Override
  public int size() {
    return 0;
  }
}
