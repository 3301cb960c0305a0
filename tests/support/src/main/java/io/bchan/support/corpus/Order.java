package io.bchan.support.corpus;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** An access mode as a parameter, so that one class gives an algorithm's right and wrong forms. */
public enum Order {
  PLAIN,
  OPAQUE,
  ACQUIRE_RELEASE,
  VOLATILE;

  public int get(AtomicIntegerArray cells, int i) {
    return switch (this) {
      case PLAIN -> cells.getPlain(i);
      case OPAQUE -> cells.getOpaque(i);
      case ACQUIRE_RELEASE -> cells.getAcquire(i);
      case VOLATILE -> cells.get(i);
    };
  }

  public <E> E get(AtomicReferenceArray<E> cells, int i) {
    return switch (this) {
      case PLAIN -> cells.getPlain(i);
      case OPAQUE -> cells.getOpaque(i);
      case ACQUIRE_RELEASE -> cells.getAcquire(i);
      case VOLATILE -> cells.get(i);
    };
  }

  public void set(AtomicIntegerArray cells, int i, int value) {
    switch (this) {
      case PLAIN -> cells.setPlain(i, value);
      case OPAQUE -> cells.setOpaque(i, value);
      case ACQUIRE_RELEASE -> cells.setRelease(i, value);
      case VOLATILE -> cells.set(i, value);
    }
  }

  public <E> void set(AtomicReferenceArray<E> cells, int i, E value) {
    switch (this) {
      case PLAIN -> cells.setPlain(i, value);
      case OPAQUE -> cells.setOpaque(i, value);
      case ACQUIRE_RELEASE -> cells.setRelease(i, value);
      case VOLATILE -> cells.set(i, value);
    }
  }
}
