package io.bchan.benchmarks.jmh;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.SpscArrayQueue;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;

/**
 * Messages delivered in batches. FGBBuf copies from one array and into another; JCTools' fill and
 * drain get the cheapest callbacks, which touch no array. Both read fresh messages, and neither
 * reads reused ones.
 */
public class Batches extends Throughput {
  static final int SIZE = 256;

  @Param({"FGBBUF", "JCTOOLS"})
  public Kind kind = Kind.FGBBUF;

  @Param("1024")
  public int capacity;

  @Param("SPIN")
  public Reaction reaction = Reaction.SPIN;

  @Param("REUSED")
  public Traffic traffic = Traffic.REUSED;

  /** Whether FGBBuf's arrays are Message[], whose stores are type-checked, or Object[]. */
  @Param("true")
  public boolean typed;

  private final Message reused = new Message();

  /** One try on each side, which returns how many messages it moved. */
  private record Sides(IntSupplier send, IntSupplier receive) {}

  @Override
  List<Crew.Task> tasks() throws InterruptedException {
    boolean fresh = traffic == Traffic.FRESH;
    Sides sides =
        switch (kind) {
          case FGBBUF -> ring(fresh);
          case JCTOOLS -> jctools(fresh);
          default -> throw new IllegalArgumentException(kind.label() + " has no batch benchmark");
        };
    traffic.prepare(reaction);
    return List.of(() -> send(sides.send(), reaction), () -> receive(sides.receive(), reaction));
  }

  private Sides ring(boolean fresh) {
    Object[] source = typed ? new Message[SIZE] : new Object[SIZE];
    Channel<Object> channel = FGBBuf.create(capacity);
    Object[] target = source.clone();
    Arrays.setAll(source, i -> fresh ? new Message() : reused);
    return new Sides(
        () -> {
          int sent = channel.trySendSome(source, 0, SIZE);
          for (int i = 0; fresh && i < sent; i++) {
            source[i] = new Message();
          }
          return sent;
        },
        () -> {
          int received = channel.tryReceiveSome(target, 0, SIZE);
          for (int i = 0; fresh && i < received; i++) {
            ((Message) target[i]).read();
          }
          return received;
        });
  }

  private Sides jctools(boolean fresh) {
    Message message = reused;
    MessagePassingQueue.Supplier<Message> supplier = fresh ? Message::new : () -> message;
    MessagePassingQueue.Consumer<Message> consumer = fresh ? Message::read : unread -> {};
    var queue = new SpscArrayQueue<Message>(capacity);
    return new Sides(() -> queue.fill(supplier, SIZE), () -> queue.drain(consumer, SIZE));
  }

  @CompilerControl(DONT_INLINE)
  private static int send(IntSupplier side, Reaction reaction) throws InterruptedException {
    while (side.getAsInt() == 0) {
      reaction.pause();
    }
    return 0;
  }

  @CompilerControl(DONT_INLINE)
  private static int receive(IntSupplier side, Reaction reaction) throws InterruptedException {
    int received;
    while ((received = side.getAsInt()) == 0) {
      reaction.pause();
    }
    return received;
  }
}
