package io.bchan.contracts.costs;

import static java.util.stream.Collectors.toSet;

import io.bchan.contracts.fixtures.EqualIf;
import io.bchan.contracts.fixtures.Sink;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A use of a queue whose work is counted. */
@SuppressWarnings("ReturnValueIgnored") // Only the work of a call matters here.
record ViewCall(String name, Side side, Script script) {
  /** The side of the channel that the counted part needs. */
  enum Side {
    NEITHER,
    SENDING,
    RECEIVING
  }

  interface Script {
    /** Prepares a queue that holds the numbers from 0 up to n, and returns the part to count. */
    Runnable prepare(BlockingQueue<Integer> queue, int n);
  }

  /** Short calls are repeated, so that traffic falls inside them. */
  private static final int REPEATS = 20;

  private static final Integer ABSENT = -1;
  private static final Set<Integer> ODD =
      IntStream.range(0, 50_000).mapToObj(i -> 2 * i + 1).collect(toSet());

  /** Where an iterator works on a copy, these are linear: see {@link ViewWorkTest}. */
  static List<ViewCall> firstSteps() {
    return List.of(
        looks("iterator, first message", queue -> queue.iterator().next()),
        looks("stream, first message", queue -> queue.stream().findFirst().orElseThrow()));
  }

  static List<ViewCall> all() {
    return Stream.concat(onAFreshQueue(), afterRemovals()).toList();
  }

  static Stream<ViewCall> onAFreshQueue() {
    return Stream.of(
        new ViewCall("offer", Side.SENDING, ViewCall::offerWithRoomForHalf),
        takes("poll", repeated(BlockingQueue::poll)),
        looks("peek", repeated(BlockingQueue::peek)),
        looks("size", BlockingQueue::size),
        looks("remainingCapacity", BlockingQueue::remainingCapacity),
        looks("contains oldest", repeated(queue -> queue.contains(messageAt(0)))),
        looks("contains absent", queue -> queue.contains(ABSENT)),
        looks("toArray", BlockingQueue::toArray),
        looks("toArray typed", queue -> queue.toArray(new Integer[0])),
        looks("toString", BlockingQueue::toString),
        looks("iteration", queue -> queue.forEach(message -> {})),
        looks("stream", queue -> queue.stream().forEach(message -> {})),
        takes("remove oldest", repeated(queue -> queue.remove(messageAt(0)))),
        new ViewCall("remove newest", Side.RECEIVING, (queue, n) -> () -> queue.remove(n - 1)),
        takes("remove absent", queue -> queue.remove(ABSENT)),
        takes("purge all", queue -> purge(queue, message -> message >= 0)),
        new ViewCall(
            "purge ten",
            Side.RECEIVING,
            (queue, n) -> () -> purge(queue, message -> message % (n / 10) == n / 20)),
        takes("removeIf", queue -> queue.removeIf(message -> message % 3 == 1)),
        takes("removeAll", queue -> queue.removeAll(ODD)),
        takes("retainAll", queue -> queue.retainAll(Set.of(0, 5_000))),
        takes("drainTo", queue -> queue.drainTo(new Sink<>(message -> {}))),
        takes("drainTo few", repeated(queue -> queue.drainTo(new ArrayDeque<>(), 3))),
        takes("drainTo a throwing sink", repeated(ViewCall::drainToAFullSink)),
        takes("clear", BlockingQueue::clear));
  }

  /** The first calls after removals must not pay for them. */
  private static Stream<ViewCall> afterRemovals() {
    return Stream.of(
            after("every other was removed", (queue, n) -> () -> queue.removeAll(ODD)),
            after(
                "the middle was removed",
                (queue, n) -> () -> queue.removeIf(m -> m > 0 && m < n - 50)),
            after("a purge", (queue, n) -> () -> purge(queue, m -> m < n - 50)),
            after("a purge that looks ahead", (queue, n) -> () -> purgeLookingAhead(queue, n - 50)),
            after("offers that were taken back", (queue, n) -> () -> offerAndRemove(queue, n)))
        .flatMap(calls -> calls);
  }

  private static Stream<ViewCall> after(String history, Script removals) {
    return Stream.of(
            takes("poll", repeated(BlockingQueue::poll)),
            new ViewCall("offer", Side.SENDING, (queue, n) -> () -> queue.offer(n)),
            looks("size", BlockingQueue::size))
        .map(
            call ->
                new ViewCall(
                    call.name + " after " + history,
                    call.side,
                    (queue, n) -> {
                      removals.prepare(queue, n).run();
                      return call.script.prepare(queue, n);
                    }));
  }

  /** Returns a key that equals whichever message a search meets at this position. */
  static Object messageAt(int position) {
    int[] met = {0};
    return EqualIf.passes(message -> met[0]++ >= position);
  }

  private static ViewCall looks(String name, Consumer<BlockingQueue<Integer>> call) {
    return new ViewCall(name, Side.NEITHER, (queue, n) -> () -> call.accept(queue));
  }

  private static ViewCall takes(String name, Consumer<BlockingQueue<Integer>> call) {
    return new ViewCall(name, Side.RECEIVING, (queue, n) -> () -> call.accept(queue));
  }

  private static Consumer<BlockingQueue<Integer>> repeated(Consumer<BlockingQueue<Integer>> call) {
    return queue -> IntStream.range(0, REPEATS).forEach(i -> call.accept(queue));
  }

  private static Runnable offerWithRoomForHalf(BlockingQueue<Integer> queue, int n) {
    queue.drainTo(new ArrayDeque<>(), REPEATS / 2);
    return () -> repeated(same -> same.offer(n)).accept(queue);
  }

  /** What ThreadPoolExecutor.purge does. */
  private static void purge(BlockingQueue<Integer> queue, IntPredicate cancelled) {
    for (Iterator<Integer> iterator = queue.iterator(); iterator.hasNext(); ) {
      if (cancelled.test(iterator.next())) {
        iterator.remove();
      }
    }
  }

  /**
   * Such an iterator leaves each segment before it has emptied it, and so unlinks none. One later
   * call passes over the tombstones, which is a constant for each removal, and the rest must not.
   */
  private static void purgeLookingAhead(BlockingQueue<Integer> queue, int count) {
    Iterator<Integer> iterator = queue.iterator();
    while (iterator.next() < count && iterator.hasNext()) {
      iterator.remove();
    }
    queue.size();
  }

  private static void offerAndRemove(BlockingQueue<Integer> queue, int times) {
    queue.clear();
    queue.add(0);
    for (int i = 0; i < times; i++) {
      queue.add(1);
      queue.remove(1);
    }
    IntStream.range(0, 50).forEach(queue::add);
  }

  private static void drainToAFullSink(BlockingQueue<Integer> queue) {
    try {
      queue.drainTo(
          new Sink<>(
              message -> {
                throw new Full();
              }));
    } catch (Full expected) {
      // The message stays in the queue.
    }
  }

  @Override
  public String toString() {
    return name;
  }

  /** Has no stack trace, whose bytes would count as the queue's. */
  private static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1;

    Full() {
      super("full", null, false, false);
    }
  }
}
