package io.bchan.benchmarks.queues;

import com.conversantmedia.util.concurrent.DisruptorBlockingQueue;
import com.conversantmedia.util.concurrent.MultithreadConcurrentQueue;
import com.conversantmedia.util.concurrent.PushPullBlockingQueue;
import com.conversantmedia.util.concurrent.PushPullConcurrentQueue;
import com.conversantmedia.util.concurrent.SpinPolicy;
import io.bchan.bakery.BakeryChannels;
import io.bchan.bakery.BakeryLock;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpmcArrayQueue;
import org.jctools.queues.SpscArrayQueue;

/**
 * The queues and locks that can be measured. A line here gives a channel its allocation and
 * footprint rows, and a part in the mixed ones. A line in the catalogue races it against its peers.
 */
@SuppressWarnings("ImmutableEnumChecker") // The factories have no state.
public enum Kind {
  FGBBUF("FGBBuf", FGBBuf::create),
  FGBBUF_PARK("FGBBuf-park", n -> FGBBuf.create(n, WaitStrategy.PARK)),
  MPSC("mpsc", BakeryChannels::mpsc),
  SPMC("spmc", BakeryChannels::spmc),
  MPMC("mpmc", BakeryChannels::mpmc),
  SINGLE_LOCK("singleLock", BakeryChannels::singleLock),
  LOCK_FREE_MPSC("free-mpsc", LockFreeChannels::mpsc),
  LOCK_FREE_MPMC("free-mpmc", LockFreeChannels::mpmc),
  JCTOOLS("JCTools", SpscArrayQueue::new),
  JCTOOLS_MPSC("JCTools-Mpsc", MpscArrayQueue::new),
  JCTOOLS_SPMC("JCTools-Spmc", SpmcArrayQueue::new),
  JCTOOLS_MPMC("JCTools-Mpmc", MpmcArrayQueue::new),
  AGRONA("Agrona", OneToOneConcurrentArrayQueue::new),
  AGRONA_MPSC("Agrona-Mpsc", ManyToOneConcurrentArrayQueue::new),
  AGRONA_MPMC("Agrona-Mpmc", ManyToManyConcurrentArrayQueue::new),
  DISRUPTOR("Disruptor", DisruptorRing::spinning, DisruptorRing::backingOff),
  DISRUPTOR_PARK("Disruptor-park", DisruptorRing::parking),
  DISRUPTOR_MPSC("Disruptor-Mpsc", DisruptorRing::sharedSpinning, DisruptorRing::sharedBackingOff),
  CONVERSANT(
      "Conversant",
      PushPullConcurrentQueue::new,
      n -> new PushPullBlockingQueue<>(n, SpinPolicy.WAITING)),
  CONVERSANT_MPMC(
      "Conversant-Mpmc",
      MultithreadConcurrentQueue::new,
      n -> new DisruptorBlockingQueue<>(n, SpinPolicy.WAITING)),
  KOTLIN("Kotlin", KotlinCalls::open),
  ABQ("ABQ", ArrayBlockingQueue::new),
  ABQ_FAIR("ABQ-fair", n -> new ArrayBlockingQueue<>(n, true)),
  LBQ("LBQ", LinkedBlockingQueue::new),
  BAKERY_LOCK("BakeryLock", unused -> new BakeryLock()),
  FAIR_LOCK("Reentrant-fair", unused -> new ReentrantLock(true)),
  UNFAIR_LOCK("Reentrant", unused -> new ReentrantLock());

  private static final int SAMPLE_CAPACITY = 4;

  private final String label;
  private final IntFunction<Object> trying;
  private final IntFunction<Object> blocking;

  Kind(String label, IntFunction<Object> factory) {
    this(label, factory, factory);
  }

  Kind(String label, IntFunction<Object> trying, IntFunction<Object> blocking) {
    this.label = label;
    this.trying = trying;
    this.blocking = blocking;
  }

  /** Returns bchan's channels, each with its default wait strategy. */
  public static List<Kind> channels() {
    return Arrays.stream(values())
        .filter(kind -> kind != FGBBUF_PARK && kind.sample(Form.TRY) instanceof Channel)
        .toList();
  }

  /** Returns the name used in reports and on the command line. */
  public String label() {
    return label;
  }

  /** Whether this is one of LockFreeChannels, which use each slot once. */
  public boolean isLockFreeChannel() {
    return this == LOCK_FREE_MPSC || this == LOCK_FREE_MPMC;
  }

  /** Whether this is one of JCTools' queues, which have relaxed forms and no blocking ones. */
  public boolean hasRelaxedForms() {
    return sample(Form.TRY) instanceof MessagePassingQueue;
  }

  /** Makes a queue for this form's {@link #port}, or a lock, which ignores both arguments. */
  public Object open(int capacity, Form form) {
    Object made = (form.blocks() ? blocking : trying).apply(capacity);
    return form == Form.PUT && made instanceof Channel<?> channel ? channel.asQueue() : made;
  }

  /** Returns the port that calls this kind of queue in this form. */
  public Port port(Form form) {
    return Ports.to(sample(form), form);
  }

  private Object sample(Form form) {
    return open(SAMPLE_CAPACITY, form);
  }
}
