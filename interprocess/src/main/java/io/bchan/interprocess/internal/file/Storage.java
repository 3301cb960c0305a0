package io.bchan.interprocess.internal.file;

import java.io.UncheckedIOException;

/** Bytes that several processes share. Numbers are little-endian. */
public interface Storage {
  /** A plain load. */
  int getInt(int at);

  /** A plain load. */
  long getLong(int at);

  /** Plain loads, into the start of the array. */
  void get(int at, byte[] to, int length);

  /** A plain store. */
  void putInt(int at, int value);

  /** A plain store. */
  void putLong(int at, long value);

  /** Plain stores, from the start of the array. */
  void put(int at, byte[] from, int length);

  /** A volatile load, from a multiple of 8. */
  long getVolatile(int at);

  /** A volatile store, to a multiple of 8. */
  void setVolatile(int at, long value);

  /** Returns the exception that reports bytes which make no sense. */
  UncheckedIOException damage(String what);
}
