package io.bchan.checker;

import java.util.Arrays;

/** A list of longs that grows a page at a time, so that a large one is never copied. */
final class Longs {
  private static final int PAGE_BITS = 15;
  private static final int PAGE = 1 << PAGE_BITS;

  private long[][] pages;
  private long size;
  private long capacity;

  Longs(int expected) {
    capacity = Math.min(PAGE, Math.max(1, expected));
    pages = new long[][] {new long[(int) capacity]};
  }

  static long pack(int high, int low) {
    return ((long) high << 32) | Integer.toUnsignedLong(low);
  }

  static int high(long packed) {
    return (int) (packed >> 32);
  }

  static int low(long packed) {
    return (int) packed;
  }

  long size() {
    return size;
  }

  long get(long index) {
    return pages[(int) (index >>> PAGE_BITS)][(int) index & (PAGE - 1)];
  }

  void set(long index, long value) {
    pages[(int) (index >>> PAGE_BITS)][(int) index & (PAGE - 1)] = value;
  }

  void add(long value) {
    if (size == capacity) {
      grow();
    }
    set(size++, value);
  }

  private void grow() {
    if (capacity < PAGE) {
      pages[0] = Arrays.copyOf(pages[0], (int) Math.min(PAGE, 2 * capacity));
      capacity = pages[0].length;
      return;
    }
    int page = (int) (capacity >>> PAGE_BITS);
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    pages[page] = new long[PAGE];
    capacity += PAGE;
  }
}
