package io.bchan.benchmarks.jmh;

import org.openjdk.jmh.annotations.Param;

/** A lone message goes out through one queue and comes back through another. */
@SuppressWarnings("NullAway.Init") // JMH's setup calls echo(), which opens the pipes.
public class PingPong extends RoundTrip {
  @Param("FGBBUF")
  public Kind kind = Kind.FGBBUF;

  @Param("1024")
  public int capacity;

  @Param("SPIN")
  public Reaction reaction = Reaction.SPIN;

  private final Message message = new Message();
  private Pipe out;
  private Pipe back;

  @Override
  Crew.Task echo() {
    if (reaction == Reaction.BLOCK) {
      Heap.fillYoungGeneration(); // The JDK's locks allocate a node for each wait.
    }
    out = kind.open(capacity, reaction, false);
    back = kind.open(capacity, reaction, false);
    return () -> {
      back.put(out.take());
      return 1;
    };
  }

  @Override
  void ping() throws InterruptedException {
    out.put(message);
    back.take().read();
  }
}
