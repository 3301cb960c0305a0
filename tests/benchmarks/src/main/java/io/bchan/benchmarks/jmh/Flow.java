package io.bchan.benchmarks.jmh;

import static java.util.Collections.nCopies;
import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;

/** Messages delivered one at a time, by the try forms or by put and take. */
public class Flow extends Throughput {
  /**
   * Messages in each call of a task, enough to hide the call. The receivers divide it among them,
   * so that it is also the most by which the count can lag.
   */
  private static final int STRETCH = 128;

  @Param("FGBBUF")
  public Kind kind = Kind.FGBBUF;

  @Param("1024")
  public int capacity;

  @Param("SPIN")
  public Reaction reaction = Reaction.SPIN;

  @Param("false")
  public boolean relaxed;

  @Param("REUSED")
  public Traffic traffic = Traffic.REUSED;

  @Param("1")
  public int senders;

  @Param("1")
  public int receivers;

  // Made early, so that it shares no cache line with the subject.
  private final Message reused = new Message();

  @Override
  List<Crew.Task> tasks() throws InterruptedException {
    if (kind == Kind.LBQ && traffic != Traffic.FRESH) {
      Heap.settle(); // It allocates a node for each message.
    }
    Pipe pipe = kind.open(capacity, reaction, relaxed);
    traffic.prepare(reaction);
    Crew.Task sender = traffic == Traffic.FRESH ? () -> sendFresh(pipe) : () -> send(pipe, reused);
    List<Crew.Task> tasks = new ArrayList<>(nCopies(senders, sender));
    int share = Math.max(1, STRETCH / receivers);
    tasks.addAll(nCopies(receivers, () -> receive(pipe, share)));
    return tasks;
  }

  // The loops are compiled as methods of their own, and not as part of the crew's endless one.
  @CompilerControl(DONT_INLINE)
  private static int send(Pipe pipe, Message message) throws InterruptedException {
    for (int i = 0; i < STRETCH; i++) {
      pipe.put(message);
    }
    return 0;
  }

  @CompilerControl(DONT_INLINE)
  private static int sendFresh(Pipe pipe) throws InterruptedException {
    for (int i = 0; i < STRETCH; i++) {
      pipe.put(new Message());
    }
    return 0;
  }

  @CompilerControl(DONT_INLINE)
  private static int receive(Pipe pipe, int count) throws InterruptedException {
    for (int i = 0; i < count; i++) {
      pipe.take().read();
    }
    return count;
  }
}
