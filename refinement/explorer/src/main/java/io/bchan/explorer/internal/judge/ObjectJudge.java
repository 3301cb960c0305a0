package io.bchan.explorer.internal.judge;

import static io.bchan.explorer.internal.judge.RunListener.plus;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Event.Stamp;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds any object's answers to those of some order of the same calls on one thread.
 *
 * <p>This is linearizability (Herlihy and Wing), with two changes for weak memory. First, one call
 * is before another only if its return happens-before the other's start. Second, each thread may
 * have an order of its own, in which other threads' mere reads may give anything. A mere read is a
 * call that took no lock and made no atomic write. The reason is that of {@link QueueJudge}: with
 * release and acquire, two threads that each write and then read may both miss the other's write.
 *
 * <p>The calls of the ending follow all the others, and must fit in every thread's order. A call
 * may wait for ever only if it would do so on one thread, after all the calls that have returned.
 */
public final class ObjectJudge implements Judge {
  /**
   * One order of the threads' calls, and all that it can give when the ending follows it.
   *
   * @param places the calls, numbered through the first thread, then the second, and so on
   */
  public record Order(List<Integer> places, List<Run> runs) {}

  /** What stays the same. {@code threads} has the indices in {@code names} of each one's calls. */
  private record Rules(List<String> names, List<List<Integer>> threads, List<Order> orders) {}

  /**
   * A call that has begun.
   *
   * @param after the places of the calls whose return happens-before its start, as bits
   * @param acts whether it has taken a lock or made an atomic write
   * @param objects the objects of its answer that have been reported so far
   */
  private record Call(
      int thread,
      int name,
      int after,
      boolean acts,
      List<Integer> objects,
      @Nullable Answer answer,
      @Nullable Stamp end) {
    Call hearing(Event event) {
      boolean ends = event.kind == Event.RETURN;
      return new Call(
          thread,
          name,
          after,
          acts || event.effects != 0,
          event.kind == Event.RECEIPT ? plus(objects, event.b) : objects,
          ends ? Answer.of(event, objects) : null,
          ends ? event.stamp() : null);
    }

    long hash() {
      long given = answer == null ? objects.hashCode() : answer.hash();
      return Hashes.mix(4L * after + (acts ? 2 : 0) + (answer == null ? 1 : 0), given);
    }
  }

  private final Rules rules;
  private final int size;

  /** The threads' calls by place, null until they begin; and then those of the ending. */
  private final List<@Nullable Call> calls;

  private final long hash;

  private ObjectJudge(Rules rules, int size, List<@Nullable Call> calls) {
    this.rules = rules;
    this.size = size;
    this.calls = calls;
    long sum = 0;
    for (Call call : calls) {
      sum = Hashes.mix(sum + 1, call == null ? 0 : call.hash());
    }
    hash = sum;
  }

  public static ObjectJudge start(
      List<String> names, List<List<Integer>> threads, List<Order> orders) {
    int size = threads.stream().mapToInt(List::size).sum();
    return new ObjectJudge(
        new Rules(names, threads, orders), size, Collections.nCopies(size, null));
  }

  @Override
  public Judge hear(Event event) {
    List<@Nullable Call> now = new ArrayList<>(calls);
    int place = underWay(event.thread);
    if (event.kind == Event.CALL) {
      begin(event, now);
    } else if (place < 0 || (event.kind == Event.STOPPED && call(place).acts)) {
      return this;
    } else {
      now.set(place, call(place).hearing(event));
    }
    ObjectJudge next = new ObjectJudge(rules, size, now);
    if (event.kind == Event.RETURN && next.returned().size() == now.size()) {
      next.check();
    }
    return next;
  }

  private void begin(Event event, List<@Nullable Call> now) {
    boolean isEnding = event.thread == rules.threads.size();
    int after = 0;
    for (int place : isEnding ? List.<Integer>of() : returned()) {
      after |= event.follows(Objects.requireNonNull(call(place).end)) ? 1 << place : 0;
    }
    Call call = new Call(event.thread, event.a, after, isEnding, List.of(), null, null);
    if (isEnding) {
      now.add(call);
    } else {
      int first = rules.threads.stream().limit(event.thread).mapToInt(List::size).sum();
      now.set(first + now.subList(first, size).indexOf(null), call);
    }
  }

  private Call call(int place) {
    return Objects.requireNonNull(calls.get(place));
  }

  private List<Integer> placesOf(Predicate<Call> test) {
    return IntStream.range(0, calls.size())
        .filter(place -> calls.get(place) != null && test.test(call(place)))
        .boxed()
        .toList();
  }

  private List<Integer> returned() {
    return placesOf(call -> call.answer != null);
  }

  /** Returns the place of the call that a thread is in, or -1. */
  private int underWay(int thread) {
    List<Integer> places = placesOf(call -> call.thread == thread && call.answer == null);
    return places.isEmpty() ? -1 : places.get(0);
  }

  private void check() {
    if (!eachThreadHasAnOrder(-1)) {
      String kinds =
          rules.threads.stream()
              .flatMap(List::stream)
              .distinct()
              .sorted()
              .map(rules.names::get)
              .collect(Collectors.joining(", "));
      throw new Violation(
              Fault.INVARIANT, "no order of the calls on one thread gives these results: " + told())
          .blaming(kinds);
    }
  }

  @Override
  public boolean excusesWaiting() {
    List<Integer> waiting = placesOf(call -> call.answer == null);
    return !waiting.isEmpty() && waiting.stream().allMatch(this::eachThreadHasAnOrder);
  }

  /** {@code waiter} is the place of a call that must come next and wait for ever, or -1. */
  private boolean eachThreadHasAnOrder(int waiter) {
    List<Integer> returned = returned();
    List<Order> possible =
        rules.orders.stream().filter(order -> isPossible(order, returned, waiter)).toList();
    return IntStream.range(0, rules.threads.size())
        .allMatch(
            thread ->
                possible.stream().anyMatch(order -> fits(order, returned.size(), waiter, thread)));
  }

  /** Returns the place of the call at an index of an order. The ending keeps its own order. */
  private int placeAt(Order order, int index) {
    return index < size ? order.places.get(index) : index;
  }

  /**
   * Returns whether an order begins with the calls that have returned, as happens-before allows.
   */
  private boolean isPossible(Order order, List<Integer> returned, int waiter) {
    int done = 0;
    for (int i = 0; i < Math.min(returned.size(), size); i++) {
      int place = placeAt(order, i);
      if (!returned.contains(place) || (call(place).after & ~done) != 0) {
        return false;
      }
      done |= 1 << place;
    }
    return waiter < 0 || placeAt(order, returned.size()) == waiter;
  }

  /** Returns whether an order's first {@code count} calls can give what a thread is held to. */
  private boolean fits(Order order, int count, int waiter, int thread) {
    List<Integer> compared = new ArrayList<>();
    List<Answer> given = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Call call = call(placeAt(order, i));
      if (call.acts || call.thread == thread) {
        compared.add(i);
        given.add(Objects.requireNonNull(call.answer));
      }
    }
    List<Answer> wanted = Answer.renumbered(given);
    return order.runs.stream()
        .filter(
            run ->
                waiter < 0
                    ? run.answers().size() >= count
                    : run.waits() && run.answers().size() == count)
        .map(run -> compared.stream().map(run.answers()::get).toList())
        .anyMatch(answers -> Answer.renumbered(answers).equals(wanted));
  }

  /** Lists the threads' answers, and the last of the ending's, which is the one that misfits. */
  private String told() {
    List<Integer> seen = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (int place = 0; place < calls.size(); place++) {
      Call call = call(place);
      Answer answer = Objects.requireNonNull(call.answer).numberedAmong(seen);
      if (place < size || place == calls.size() - 1) {
        String who = place < size ? "thread " + (call.thread + 1) + "'s " : "at the end, ";
        parts.add(who + rules.names.get(call.name) + " => " + answer);
      }
    }
    return String.join("; ", parts);
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    // A return matters only to the calls that have yet to begin.
    if (calls.contains(null)) {
      for (Call call : calls) {
        if (call != null && call.end != null) {
          fingerprinter.event(call.thread, call.end.time());
        }
      }
    }
    return hash;
  }

  @Override
  public String describe(Event event) {
    if (event.kind == Event.CALL) {
      String name = rules.names.get(event.a);
      return name.contains("(") ? name : name + "()";
    }
    return event.kind == Event.RETURN ? "=> " + event.text : "";
  }
}
