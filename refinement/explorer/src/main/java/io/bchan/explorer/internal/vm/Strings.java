package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.memory.Obj;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Lets the JDK's own code work on strings. A string carries its real value, and gets the fields
 * {@code value} and {@code coder} from that when they are read.
 */
final class Strings {
  private record BytesOf(String text) {}

  private Strings() {}

  static long field(GuestObjects objects, String text, String name) {
    boolean latin1 = text.chars().allMatch(letter -> letter <= 0xFF);
    if (name.equals("coder")) {
      return latin1 ? 0 : 1;
    }
    return objects.internBytes(
        new BytesOf(text),
        () -> {
          if (latin1) {
            return text.getBytes(StandardCharsets.ISO_8859_1);
          }
          ByteBuffer bytes = ByteBuffer.allocate(2 * text.length()).order(ByteOrder.LITTLE_ENDIAN);
          bytes.asCharBuffer().put(text);
          return bytes.array();
        });
  }

  /** Returns the text of a string whose constructor has just run. */
  static String textOf(GuestObjects objects, Obj made) {
    if (made.host instanceof String text) {
      return text;
    }
    byte[] bytes = objects.bytesOf(objects.get(objects.latest(made, "value")));
    return objects.latest(made, "coder") == 0
        ? new String(bytes, StandardCharsets.ISO_8859_1)
        : ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer().toString();
  }
}
