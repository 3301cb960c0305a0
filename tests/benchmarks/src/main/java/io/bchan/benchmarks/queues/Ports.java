package io.bchan.benchmarks.queues;

import com.conversantmedia.util.concurrent.ConcurrentQueue;
import io.bchan.channel.Channel;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import org.jctools.queues.MessagePassingQueue;
import org.jspecify.annotations.Nullable;

/** A port for each interface. */
@SuppressWarnings("unchecked") // Every queue here holds messages.
final class Ports {
  private Ports() {}

  static Port to(Object queue, Form form) {
    if (queue instanceof Channel) {
      return form.blocks() ? new ChannelWaits() : new ChannelTries();
    }
    if (queue instanceof DisruptorRing) {
      return form.blocks() ? new DisruptorWaits() : new DisruptorTries();
    }
    if (queue instanceof kotlinx.coroutines.channels.Channel) {
      return form.blocks() ? new KotlinWaits() : new KotlinTries();
    }
    return switch (form) {
      case PUT, SEND -> new QueueWaits();
      case RELAXED -> new RelaxedTries();
      case TRY -> queue instanceof Queue ? new QueueTries() : new ConversantTries();
    };
  }

  static final class ChannelTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return ((Channel<Message>) queue).trySend(message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return ((Channel<Message>) queue).tryReceive();
    }
  }

  static final class ChannelWaits implements Port {
    @Override
    public boolean offer(Object queue, Message message) throws InterruptedException {
      ((Channel<Message>) queue).send(message);
      return true;
    }

    @Override
    public Message poll(Object queue) throws InterruptedException {
      return ((Channel<Message>) queue).receive();
    }
  }

  static final class QueueTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return ((Queue<Message>) queue).offer(message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return ((Queue<Message>) queue).poll();
    }
  }

  static final class QueueWaits implements Port {
    @Override
    public boolean offer(Object queue, Message message) throws InterruptedException {
      ((BlockingQueue<Message>) queue).put(message);
      return true;
    }

    @Override
    public Message poll(Object queue) throws InterruptedException {
      return ((BlockingQueue<Message>) queue).take();
    }
  }

  static final class RelaxedTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return ((MessagePassingQueue<Message>) queue).relaxedOffer(message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return ((MessagePassingQueue<Message>) queue).relaxedPoll();
    }
  }

  static final class ConversantTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return ((ConcurrentQueue<Message>) queue).offer(message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return ((ConcurrentQueue<Message>) queue).poll();
    }
  }

  static final class KotlinTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return KotlinCalls.offer((kotlinx.coroutines.channels.Channel<Message>) queue, message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return KotlinCalls.poll((kotlinx.coroutines.channels.Channel<Message>) queue);
    }
  }

  static final class KotlinWaits implements Port {
    @Override
    public boolean offer(Object queue, Message message) throws InterruptedException {
      KotlinCalls.put((kotlinx.coroutines.channels.Channel<Message>) queue, message);
      return true;
    }

    @Override
    public Message poll(Object queue) throws InterruptedException {
      return KotlinCalls.take((kotlinx.coroutines.channels.Channel<Message>) queue);
    }
  }

  static final class DisruptorTries implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      return ((DisruptorRing) queue).offer(message);
    }

    @Override
    public @Nullable Message poll(Object queue) {
      return ((DisruptorRing) queue).poll();
    }
  }

  static final class DisruptorWaits implements Port {
    @Override
    public boolean offer(Object queue, Message message) {
      ((DisruptorRing) queue).put(message);
      return true;
    }

    @Override
    public Message poll(Object queue) throws InterruptedException {
      return ((DisruptorRing) queue).take();
    }
  }
}
