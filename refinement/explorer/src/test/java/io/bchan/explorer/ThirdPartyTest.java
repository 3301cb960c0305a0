package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static io.bchan.explorer.Fault.CAPACITY_EXCEEDED;
import static io.bchan.explorer.Fault.RACE;
import static io.bchan.explorer.Fault.REPEATED_MESSAGE;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** Classes that were not written with the explorer in mind. */
@Tag("thorough")
class ThirdPartyTest {
  private static final String AGRONA = "org.agrona.concurrent.";
  private static final String CONVERSANT = "com.conversantmedia.util.concurrent.";

  private static QueueScenario queue(String name, int capacity) {
    return CompiledClass.find(ThirdPartyTest.class.getClassLoader(), name).asQueue(capacity);
  }

  @TestFactory
  Stream<DynamicTest> jdk() {
    return Stream.of("ArrayBlockingQueue", "LinkedBlockingQueue", "LinkedBlockingDeque")
        .flatMap(
            name -> {
              QueueScenario queue = queue("java.util.concurrent." + name, 2);
              return Stream.of(
                  holds(name, queue.producers(2)),
                  holds(name + " blocking", queue.producers(2).blocking()),
                  holds(
                      name + " timed",
                      queue
                          .thread(Call.Kind.TIMED_OFFER.times(3))
                          .thread(Call.Kind.TIMED_POLL.times(3))));
            });
  }

  @TestFactory
  Stream<DynamicTest> jdkQueuesWhoseArgumentIsNoBound() {
    return Stream.of(
        fails("ArrayDeque", queue("java.util.ArrayDeque", 2), RACE, CAPACITY_EXCEEDED),
        fails(
            "PriorityBlockingQueue",
            queue("java.util.concurrent.PriorityBlockingQueue", 2),
            CAPACITY_EXCEEDED));
  }

  @TestFactory
  Stream<DynamicTest> jcTools() {
    return Stream.of("%sArrayQueue", "atomic.%sAtomicArrayQueue", "unpadded.%sUnpaddedArrayQueue")
        .map(pattern -> "org.jctools.queues." + pattern)
        .flatMap(
            name ->
                Stream.of(
                    holds(name.formatted("Spsc"), queue(name.formatted("Spsc"), 4)),
                    holds(name.formatted("Mpsc"), queue(name.formatted("Mpsc"), 2).producers(2)),
                    holds(name.formatted("Spmc"), queue(name.formatted("Spmc"), 2).consumers(2)),
                    holds(name.formatted("Mpmc"), queue(name.formatted("Mpmc"), 2).producers(2)),
                    fails(
                        name.formatted("Mpmc") + " rounding up",
                        queue(name.formatted("Mpmc"), 3),
                        CAPACITY_EXCEEDED),
                    fails(
                        name.formatted("Spsc") + " misused",
                        queue(name.formatted("Spsc"), 4).producers(2),
                        RACE),
                    fails(
                        name.formatted("Mpsc") + " misused",
                        queue(name.formatted("Mpsc"), 2).consumers(2),
                        RACE,
                        REPEATED_MESSAGE,
                        Fault.REORDERED_MESSAGE)));
  }

  @TestFactory
  Stream<DynamicTest> others() {
    Scenario chunked =
        queue("org.jctools.queues.MpscChunkedArrayQueue", 4).producers(2).messages(2);
    Explorer lenient = Case.EXPLORER.acceptingRacesOn("waitCache").acceptingRacesOn("headCache");
    return Stream.of(
        fails("JCTools chunked, with its deliberate race,", chunked, RACE),
        holds(
            "JCTools chunked",
            chunked,
            Case.EXPLORER.acceptingRacesOn("producerBuffer").acceptingRacesOn("producerMask")),
        holds("JCTools growable", queue("org.jctools.queues.MpscGrowableArrayQueue", 4)),
        holds(
            "JCTools blocking consumer",
            queue("org.jctools.queues.MpscBlockingConsumerArrayQueue", 2)
                .thread(Call.Kind.OFFER.times(3))
                .thread(Call.Kind.TAKE.times(3))),
        holds("Agrona 1:1", queue(AGRONA + "OneToOneConcurrentArrayQueue", 2)),
        holds("Agrona 2:1", queue(AGRONA + "ManyToOneConcurrentArrayQueue", 2).producers(2)),
        holds(
            "Agrona many to many",
            queue(AGRONA + "ManyToManyConcurrentArrayQueue", 2).producers(2)),
        fails(
            "Agrona rounding up",
            queue(AGRONA + "OneToOneConcurrentArrayQueue", 3),
            CAPACITY_EXCEEDED),
        holds("Conversant 1:1", queue(CONVERSANT + "PushPullBlockingQueue", 2)),
        holds("Conversant disruptor", queue(CONVERSANT + "DisruptorBlockingQueue", 2)),
        fails(
            "Conversant disruptor 2:1, with its deliberate races,",
            queue(CONVERSANT + "DisruptorBlockingQueue", 2).producers(2),
            RACE),
        holds(
            "Conversant disruptor 2:1",
            queue(CONVERSANT + "DisruptorBlockingQueue", 2).producers(2).messages(1),
            lenient),
        holds(
            "Conversant 1:1 blocking",
            queue(CONVERSANT + "PushPullBlockingQueue", 2).blocking().messages(3),
            lenient.bounded(2)));
  }
}
