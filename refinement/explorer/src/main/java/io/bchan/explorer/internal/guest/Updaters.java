package io.bchan.explorer.internal.guest;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/** The field updaters, on VarHandles. The JDK's own are made by reflection. */
final class Updaters {
  private Updaters() {}

  static final class OfInt<T> extends AtomicIntegerFieldUpdater<T> {
    private final VarHandle handle;

    OfInt(VarHandle handle) {
      this.handle = handle;
    }

    @Override
    public boolean compareAndSet(T obj, int expect, int update) {
      return handle.compareAndSet(obj, expect, update);
    }

    @Override
    public boolean weakCompareAndSet(T obj, int expect, int update) {
      return handle.weakCompareAndSetPlain(obj, expect, update);
    }

    @Override
    public void set(T obj, int value) {
      handle.setVolatile(obj, value);
    }

    @Override
    public void lazySet(T obj, int value) {
      handle.setRelease(obj, value);
    }

    @Override
    public int get(T obj) {
      return (int) handle.getVolatile(obj);
    }

    @Override
    public int getAndSet(T obj, int value) {
      return (int) handle.getAndSet(obj, value);
    }

    @Override
    public int getAndAdd(T obj, int delta) {
      return (int) handle.getAndAdd(obj, delta);
    }
  }

  static final class OfLong<T> extends AtomicLongFieldUpdater<T> {
    private final VarHandle handle;

    OfLong(VarHandle handle) {
      this.handle = handle;
    }

    @Override
    public boolean compareAndSet(T obj, long expect, long update) {
      return handle.compareAndSet(obj, expect, update);
    }

    @Override
    public boolean weakCompareAndSet(T obj, long expect, long update) {
      return handle.weakCompareAndSetPlain(obj, expect, update);
    }

    @Override
    public void set(T obj, long value) {
      handle.setVolatile(obj, value);
    }

    @Override
    public void lazySet(T obj, long value) {
      handle.setRelease(obj, value);
    }

    @Override
    public long get(T obj) {
      return (long) handle.getVolatile(obj);
    }

    @Override
    public long getAndSet(T obj, long value) {
      return (long) handle.getAndSet(obj, value);
    }

    @Override
    public long getAndAdd(T obj, long delta) {
      return (long) handle.getAndAdd(obj, delta);
    }
  }

  @SuppressWarnings("unchecked") // The handle is of a field of type V.
  static final class OfReference<T, V> extends AtomicReferenceFieldUpdater<T, V> {
    private final VarHandle handle;

    OfReference(VarHandle handle) {
      this.handle = handle;
    }

    @Override
    public boolean compareAndSet(T obj, V expect, V update) {
      return handle.compareAndSet(obj, expect, update);
    }

    @Override
    public boolean weakCompareAndSet(T obj, V expect, V update) {
      return handle.weakCompareAndSetPlain(obj, expect, update);
    }

    @Override
    public void set(T obj, V value) {
      handle.setVolatile(obj, value);
    }

    @Override
    public void lazySet(T obj, V value) {
      handle.setRelease(obj, value);
    }

    @Override
    public V get(T obj) {
      return (V) handle.getVolatile(obj);
    }

    @Override
    public V getAndSet(T obj, V value) {
      return (V) handle.getAndSet(obj, value);
    }
  }
}
