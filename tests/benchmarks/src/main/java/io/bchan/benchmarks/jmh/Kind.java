package io.bchan.benchmarks.jmh;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import com.conversantmedia.util.concurrent.PushPullBlockingQueue;
import com.conversantmedia.util.concurrent.PushPullConcurrentQueue;
import com.conversantmedia.util.concurrent.SpinPolicy;
import com.lmax.disruptor.LiteBlockingWaitStrategy;
import com.lmax.disruptor.PhasedBackoffWaitStrategy;
import io.bchan.bakery.BakeryChannels;
import io.bchan.buffer.FGBBuf;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;

/** The queues that can be measured. */
public enum Kind {
  FGBBUF("FGBBuf"),
  FGBBUF_PARK("FGBBuf-park"),
  MPSC("mpsc"),
  SPMC("spmc"),
  MPMC("mpmc"),
  SINGLE_LOCK("singleLock"),
  JCTOOLS("JCTools"),
  JCTOOLS_MPSC("JCTools-Mpsc"),
  JCTOOLS_SPMC("JCTools-Spmc"),
  JCTOOLS_MPMC("JCTools-Mpmc"),
  AGRONA("Agrona"),
  DISRUPTOR("Disruptor"),
  DISRUPTOR_PARK("Disruptor-park"),
  CONVERSANT("Conversant"),
  ABQ("ABQ"),
  ABQ_FAIR("ABQ-fair"),
  LBQ("LBQ");

  private final String label;

  Kind(String label) {
    this.label = label;
  }

  /** Returns the name used in reports and on the command line. */
  public String label() {
    return label;
  }

  /** Whether this kind also has JCTools' relaxed forms. */
  public boolean hasRelaxedForms() {
    return this == JCTOOLS || this == JCTOOLS_MPSC || this == JCTOOLS_SPMC || this == JCTOOLS_MPMC;
  }

  Pipe open(int capacity, Reaction reaction, boolean relaxed) {
    return reaction == Reaction.BLOCK ? blocking(capacity) : trying(capacity, reaction, relaxed);
  }

  TryPipe trying(int capacity, Reaction reaction, boolean relaxed) {
    if (relaxed) {
      @SuppressWarnings("unchecked") // A JCTools queue has one element type for both interfaces.
      var queue = (MessagePassingQueue<Message>) queue(capacity);
      return new TryPipe.Relaxed(queue, reaction);
    }
    return switch (this) {
      case FGBBUF, FGBBUF_PARK, MPSC, SPMC, MPMC, SINGLE_LOCK ->
          new TryPipe.OfChannel(channel(capacity), reaction);
      case DISRUPTOR -> DisruptorRing.trying(capacity, reaction);
      case CONVERSANT ->
          new TryPipe.OfConversant(new PushPullConcurrentQueue<>(capacity), reaction);
      default -> new TryPipe.OfQueue(queue(capacity), reaction);
    };
  }

  private Pipe blocking(int capacity) {
    return switch (this) {
      // Spins, yields and then sleeps on a lock, as the channels' default strategy does.
      case DISRUPTOR ->
          DisruptorRing.blocking(
              capacity, PhasedBackoffWaitStrategy.withLiteLock(10, 50, MICROSECONDS));
      case DISRUPTOR_PARK -> DisruptorRing.blocking(capacity, new LiteBlockingWaitStrategy());
      default -> new Pipe.Blocking(blockingQueue(capacity));
    };
  }

  private Queue<Message> queue(int capacity) {
    return switch (this) {
      case JCTOOLS -> new SpscArrayQueue<>(capacity);
      case JCTOOLS_MPSC -> new MpscArrayQueue<>(capacity);
      case JCTOOLS_SPMC -> new SpmcArrayQueue<>(capacity);
      case JCTOOLS_MPMC -> new MpmcArrayQueue<>(capacity);
      case AGRONA -> new OneToOneConcurrentArrayQueue<>(capacity);
      default -> blockingQueue(capacity);
    };
  }

  private BlockingQueue<Message> blockingQueue(int capacity) {
    return switch (this) {
      case CONVERSANT -> new PushPullBlockingQueue<>(capacity, SpinPolicy.WAITING);
      case ABQ -> new ArrayBlockingQueue<>(capacity);
      case ABQ_FAIR -> new ArrayBlockingQueue<>(capacity, true);
      case LBQ -> new LinkedBlockingQueue<>(capacity);
      default -> this.<Message>channel(capacity).asQueue();
    };
  }

  private <T> Channel<T> channel(int capacity) {
    return switch (this) {
      case FGBBUF -> FGBBuf.create(capacity);
      case FGBBUF_PARK -> FGBBuf.create(capacity, WaitStrategy.PARK);
      case MPSC -> BakeryChannels.mpsc(capacity);
      case SPMC -> BakeryChannels.spmc(capacity);
      case MPMC -> BakeryChannels.mpmc(capacity);
      case SINGLE_LOCK -> BakeryChannels.singleLock(capacity);
      default -> throw new IllegalArgumentException(label + " does not have this form");
    };
  }
}
