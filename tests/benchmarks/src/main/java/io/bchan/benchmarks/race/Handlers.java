package io.bchan.benchmarks.race;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.EventHandler;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The Disruptor of a {@link Disrupting} lane, wired by its own DSL.
 *
 * <p>The event processors that the DSL makes run on the crew's threads, and are halted at the end
 * of each slice. So they have the same cores as their rival, and none spins during its turn.
 */
final class Handlers {
  /** The value of the event that ends a slice. It is not counted. */
  static final long END = -1;

  static final class Event {
    long value;
  }

  final RingBuffer<Event> ring;

  private final Disruptor<Event> disruptor;
  private final List<Runnable> processors = new ArrayList<>();
  private final Handler[] handlers;
  private final Deliveries deliveries;
  private final AtomicInteger endMarks = new AtomicInteger();

  Handlers(Shape shape, int capacity, boolean yielding) {
    deliveries = new Deliveries(shape.receivers);
    handlers = new Handler[shape.receivers];
    for (int i = 0; i < handlers.length; i++) {
      handlers[i] = new Handler();
    }
    disruptor =
        new Disruptor<>(
            Event::new,
            capacity,
            this::keep,
            shape.senders == 1 ? ProducerType.SINGLE : ProducerType.MULTI,
            yielding ? new YieldingWaitStrategy() : new BlockingWaitStrategy());
    if (shape == Shape.DIAMOND) {
      disruptor.handleEventsWith(handlers[0], handlers[1]).then(handlers[2]);
    } else {
      disruptor.handleEventsWith(handlers);
    }
    ring = disruptor.start();
  }

  /** Keeps a processor for the crew, and gives the DSL a thread that has nothing to do. */
  private Thread keep(Runnable processor) {
    processors.add(processor);
    return Crew.daemon(() -> {}, "unused");
  }

  /** Runs one handler's processor, until every handler has had the end mark. */
  void run(int index, Tally tally) {
    Handler handler = handlers[index];
    handler.reset();
    processors.get(index).run();
    deliveries.report(handler.count, handler.sum, tally);
  }

  private final class Handler extends Counter implements EventHandler<Event> {
    /** Only the last may halt, since the processors of one stage share the barrier it alerts. */
    @Override
    public void onEvent(Event event, long sequence, boolean endOfBatch) {
      if (event.value != END) {
        add(event.value);
      } else if (endMarks.incrementAndGet() % handlers.length == 0) {
        disruptor.halt();
      }
    }
  }
}
