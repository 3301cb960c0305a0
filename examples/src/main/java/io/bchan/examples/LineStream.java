package io.bchan.examples;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Sender;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.Consumer;

/** Two threads and a ring: one reads lines and sends them, and the other receives them. */
final class LineStream {
  private static final int CAPACITY = 1024;

  /** A longer line goes in pieces, so the ring never holds more than 4 MB. */
  static final int MAX_PIECE = 4096;

  private LineStream() {}

  /**
   * Reads {@code input} on a new thread, and passes each line, with its newline, to {@code action}
   * on this one. A failure on either thread ends the other.
   */
  static void forEachLine(InputStream input, Consumer<byte[]> action)
      throws IOException, InterruptedException {
    Channel<byte[]> lines = FGBBuf.create(CAPACITY);

    Thread reader =
        new Thread(
            () -> {
              try {
                sendLines(input, lines);
                lines.close(); // The receiver gets every line, and then its loop ends.
              } catch (Throwable failure) {
                lines.closeExceptionally(failure); // It gets those read so far, and then throws.
              }
            },
            "line-reader");
    reader.setDaemon(true); // A read from a silent pipe cannot be interrupted.
    reader.start();

    try {
      lines.receiveEach(action);
    } catch (Throwable failure) {
      lines.cancel(failure); // The reader's next send throws, even if it is waiting for room.
      if (failure instanceof ChannelClosedException
          && failure.getCause() instanceof IOException unreadable) {
        throw unreadable;
      }
      throw failure;
    }
  }

  private static void sendLines(InputStream input, Sender<byte[]> lines)
      throws IOException, InterruptedException {
    byte[] buffer = new byte[16 * MAX_PIECE];
    int held = 0; // The start of a line, left over from the last read.
    for (int read; (read = input.read(buffer, held, buffer.length - held)) >= 0; ) {
      int start = 0;
      for (int end = held + 1; end <= held + read; end++) {
        if (buffer[end - 1] == '\n' || end - start == MAX_PIECE) {
          lines.send(Arrays.copyOfRange(buffer, start, end));
          start = end;
        }
      }
      held += read - start;
      System.arraycopy(buffer, start, buffer, 0, held);
    }
    if (held > 0) {
      lines.send(Arrays.copyOf(buffer, held));
    }
  }
}
