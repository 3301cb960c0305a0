package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import java.util.stream.IntStream;
import org.jctools.queues.MessagePassingQueue.Consumer;
import org.jctools.queues.MessagePassingQueue.Supplier;

/** The messages that all lanes share, and JCTools' callbacks, which a copied class cannot hold. */
final class Messages {
  static final int CYCLE = 1024;

  /** Each one's value is its index. */
  static final Message[] REUSED =
      IntStream.range(0, CYCLE).mapToObj(Message::new).toArray(Message[]::new);

  /** Tells a receiver that the slice has no more for it. It is not counted. */
  static final Message END = new Message(-1);

  private static final long MARK = 42;
  private static final Message MARKED = new Message(MARK);

  static final Supplier<Message> SAME = () -> MARKED;
  static final Supplier<Message> NEW = () -> new Message(MARK);
  static final Consumer<Message> IGNORE = unread -> {};

  /** Reads a message from {@link #SAME} or {@link #NEW}. */
  static final Consumer<Message> READ =
      message -> {
        if (message.value() != MARK) {
          throw new IllegalStateException("a message arrived without its contents");
        }
      };

  private Messages() {}
}
