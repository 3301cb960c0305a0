package io.bchan.benchmarks.jmh;

import com.conversantmedia.util.concurrent.ConcurrentQueue;
import io.bchan.channel.Channel;
import java.util.Queue;
import org.jctools.queues.MessagePassingQueue;
import org.jspecify.annotations.Nullable;

/** The one retry loop around every subject's try forms. */
abstract class TryPipe implements Pipe {
  private final Reaction reaction;

  TryPipe(Reaction reaction) {
    this.reaction = reaction;
  }

  abstract boolean offer(Message message);

  abstract @Nullable Message poll();

  @Override
  public final void put(Message message) throws InterruptedException {
    while (!offer(message)) {
      reaction.pause();
    }
  }

  @Override
  public final Message take() throws InterruptedException {
    Message message;
    while ((message = poll()) == null) {
      reaction.pause();
    }
    return message;
  }

  /** A channel's trySend and tryReceive. */
  static final class OfChannel extends TryPipe {
    private final Channel<Message> queue;

    OfChannel(Channel<Message> queue, Reaction reaction) {
      super(reaction);
      this.queue = queue;
    }

    @Override
    boolean offer(Message message) {
      return queue.trySend(message);
    }

    @Override
    @Nullable Message poll() {
      return queue.tryReceive();
    }
  }

  /** A queue's offer and poll. */
  static final class OfQueue extends TryPipe {
    private final Queue<Message> queue;

    OfQueue(Queue<Message> queue, Reaction reaction) {
      super(reaction);
      this.queue = queue;
    }

    @Override
    boolean offer(Message message) {
      return queue.offer(message);
    }

    @Override
    @Nullable Message poll() {
      return queue.poll();
    }
  }

  /** JCTools' relaxed forms, which may fail because of contention. */
  static final class Relaxed extends TryPipe {
    private final MessagePassingQueue<Message> queue;

    Relaxed(MessagePassingQueue<Message> queue, Reaction reaction) {
      super(reaction);
      this.queue = queue;
    }

    @Override
    boolean offer(Message message) {
      return queue.relaxedOffer(message);
    }

    @Override
    @Nullable Message poll() {
      return queue.relaxedPoll();
    }
  }

  /** Conversant's own interface, whose queues signal no waiters. */
  static final class OfConversant extends TryPipe {
    private final ConcurrentQueue<Message> queue;

    OfConversant(ConcurrentQueue<Message> queue, Reaction reaction) {
      super(reaction);
      this.queue = queue;
    }

    @Override
    boolean offer(Message message) {
      return queue.offer(message);
    }

    @Override
    @Nullable Message poll() {
      return queue.poll();
    }
  }
}
