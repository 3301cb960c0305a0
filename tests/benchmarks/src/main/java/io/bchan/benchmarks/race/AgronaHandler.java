package io.bchan.benchmarks.race;

import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;

/**
 * Checks a record of whole longs as {@link NumberedCodec} does. All settings share this class, so
 * that the call inside Agrona sees one type and is inlined.
 */
record AgronaHandler(RecordSize size, Arrivals arrivals) implements MessageHandler {
  @Override
  public void onMessage(int type, MutableDirectBuffer from, int index, int length) {
    long number = from.getLong(index);
    int bytes = size.bytes();
    long wrong = 0;
    for (int at = Long.BYTES; at < bytes; at += Long.BYTES) {
      wrong |= from.getLong(index + at) ^ (number + at);
    }
    if (wrong != 0) {
      throw new IllegalStateException("a record was torn");
    }
    arrivals.add(number);
  }
}
