package io.bchan.checker;

/** A table of bits, with a row for each state or step and a column for each mark. */
final class Marks {
  private final int width;
  private final Longs words = new Longs(16);

  Marks(int columns) {
    width = (columns + 63) / 64;
  }

  void addRows(int rows) {
    for (long left = (long) rows * width; left > 0; left--) {
      words.add(0);
    }
  }

  void addRow(Marks source, long row) {
    for (int word = 0; word < width; word++) {
      words.add(source.words.get(row * width + word));
    }
  }

  void set(long row, int mark) {
    long index = row * width + (mark >>> 6);
    words.set(index, words.get(index) | (1L << mark));
  }

  boolean get(long row, int mark) {
    return (words.get(row * width + (mark >>> 6)) & (1L << mark)) != 0;
  }
}
