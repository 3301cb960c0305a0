package io.bchan.benchmarks.race;

/**
 * The length of a record. It is a method and not a field so that, in a fork that uses one size, the
 * compiler sees a constant and unrolls the loops over a record, as in a codec with fixed fields.
 */
public enum RecordSize {
  SMALL {
    @Override
    public int bytes() {
      return 32;
    }
  },
  MEDIUM {
    @Override
    public int bytes() {
      return 100;
    }
  },
  LARGE {
    @Override
    public int bytes() {
      return 256;
    }
  };

  /** Returns a multiple of four. */
  public abstract int bytes();
}
