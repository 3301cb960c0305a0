package io.bchan.benchmarks.race;

import java.io.IOException;

/** One process's end of a two-way connection that carries {@link Numbered} records, and blocks. */
interface Link {
  void send(long number) throws InterruptedException, IOException;

  /** Passes on whatever {@link #send} has held back. */
  void flush() throws IOException;

  long receive() throws InterruptedException, IOException;
}
