package io.bchan.interprocess.internal.file;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;

/** Input or output that opens its {@code FileChannel} anew if an interrupt has closed it. */
public interface Uninterruptible<T> {
  /** Does the work, which must bear repeating. Call it through {@link #call}. */
  T run() throws IOException;

  /** Repeats the work until no interrupt disturbs it, and keeps the interrupt flag. */
  static <T> T call(Uninterruptible<T> work) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        interrupted |= Thread.interrupted();
        try {
          return work.run();
        } catch (ClosedByInterruptException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
