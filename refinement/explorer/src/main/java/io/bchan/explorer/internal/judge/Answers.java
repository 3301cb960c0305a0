package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Checks a surveyed queue's answers, once all are in. The calls that moved messages must fit one
 * order. Each refusal and each look is then judged alone, for the reason given in {@link
 * QueueJudge}.
 */
final class Answers {
  private final Contract contract;
  private final List<Integer> start;
  private final List<Made> calls;
  private final Function<Made, String> names;
  private final Linearisation order;

  Answers(Contract contract, List<Integer> start, List<Made> calls, Function<Made, String> names) {
    this.contract = contract;
    this.start = start;
    this.calls = calls;
    this.names = names;
    order = order(capacity(), clear -> !isExcused(clear));
  }

  /** A queue of no capacity hands each message over, which takes a send and then a receive. */
  private int capacity() {
    return Math.max(contract.most(), 1);
  }

  private Linearisation order(int capacity, Predicate<Made> thorough) {
    return new Linearisation(calls, start, capacity, contract.fifo(), thorough);
  }

  /** Returns whether the number of messages that the calls leave in the queue can pass a test. */
  boolean mayLeave(IntPredicate test) {
    if (calls.stream().anyMatch(call -> call.op() == Op.CLEAR)) {
      return order.endsWith(held -> test.test(held.size()));
    }
    return test.test(
        start.size()
            + calls.stream().mapToInt(call -> (call.sent() ? 1 : 0) - call.taken().size()).sum());
  }

  void check() {
    checkMessages();
    if (!order.exists()) {
      if (order(capacity(), clear -> false).exists()) {
        throw new Violation(Fault.INVARIANT, "clear left a message that was there before it began")
            .blaming(Op.CLEAR.word);
      }
      throw order(QueueRules.UNBOUNDED, clear -> false).exists()
          ? new Violation(
              Fault.CAPACITY_EXCEEDED, "the queue held more than " + contract.most() + " messages")
          : new Violation(
              Fault.REORDERED_MESSAGE,
              "the messages did not leave in the order in which they came");
    }
    for (Made call : calls) {
      if (call.end() != null && call.result() != Op.INTERRUPTED) {
        check(call);
      }
    }
  }

  private void checkMessages() {
    List<Integer> sent = accepted();
    Set<Integer> taken = new HashSet<>();
    for (Made call : calls) {
      for (int message : call.taken()) {
        if (!sent.contains(message)) {
          throw wrong(Fault.UNSENT_MESSAGE, call, "took a message that was never accepted");
        }
        if (!taken.add(message)) {
          throw wrong(
              Fault.REPEATED_MESSAGE, call, "took " + message + ", which another call took too");
        }
      }
    }
  }

  private void check(Made call) {
    boolean refused = call.result() == 0;
    switch (call.op()) {
      case OFFER, TIMED_OFFER -> {
        if (refused
            && !isExcused(call)
            && !order.allows(call, held -> held.size() >= contract.least())) {
          throw wrong(
              Fault.WRONGLY_REFUSED, call, "failed, though the queue cannot have been full");
        }
      }
      case POLL, TIMED_POLL, POLL_ALL -> {
        if (refused || call.op() == Op.POLL_ALL) {
          checkEmpty(call, Fault.LOST_MESSAGE);
          checkSoleReceiver(call);
        }
      }
      case TAKE -> require(!refused, call, "returned nothing instead of waiting");
      case DRAIN_TO -> {
        require(call.result() == call.got().size(), call, "miscounted what it moved");
        if (isAlone(call)) {
          checkEmpty(call, Fault.LOST_MESSAGE);
        }
      }
      case REMOVE ->
          require(
              !refused
                  || isExcused(call)
                  || order.allows(call, held -> !held.contains(call.argument())),
              call,
              "missed a message that was there throughout");
      case PEEK -> checkPeek(call);
      case ITERATE -> checkIteration(call);
      case IS_EMPTY -> {
        if (!refused) {
          checkEmpty(call, Fault.INVARIANT);
        }
        require(
            !refused || !isAlone(call) || order.allows(call, held -> !held.isEmpty()),
            call,
            "was false of an empty queue");
      }
      case SIZE ->
          require(
              !isAlone(call) || order.allows(call, held -> held.size() == call.result()),
              call,
              "was wrong, with no other call in flight");
      default -> {}
    }
  }

  private void checkEmpty(Made call, Fault fault) {
    if (!isExcused(call) && !order.allows(call, List::isEmpty)) {
      throw wrong(fault, call, "found the queue empty, though it cannot have been");
    }
  }

  private void checkPeek(Made call) {
    if (call.got().isEmpty()) {
      checkEmpty(call, Fault.INVARIANT);
      return;
    }
    int shown = call.got().get(0);
    require(
        order.allows(
            call, held -> contract.fifo() ? held.indexOf(shown) == 0 : held.contains(shown)),
        call,
        "showed " + shown + ", which was not the head");
  }

  /** An iterator must be weakly consistent, as those of java.util.concurrent are. */
  private void checkIteration(Made call) {
    List<Integer> shown = call.got();
    for (Integer message : shown) {
      String what = message == Event.FOREIGN ? "null or an unknown object" : message.toString();
      require(
          order.allows(call, held -> held.contains(message)),
          call,
          "showed " + what + ", which was not in the queue");
      require(Collections.frequency(shown, message) == 1, call, "showed " + what + " twice");
    }
    for (Integer message : accepted()) {
      require(
          shown.contains(message)
              || isExcused(call)
              || order.allows(call, held -> !held.contains(message)),
          call,
          "missed " + message + ", which was there throughout");
    }
    for (int i = 1; contract.fifo() && i < shown.size(); i++) {
      require(
          !wasSentBefore(shown.get(i), shown.get(i - 1)),
          call,
          "showed "
              + shown.get(i - 1)
              + " ahead of "
              + shown.get(i)
              + ", which was sent before it");
    }
  }

  private boolean wasSentBefore(int first, int second) {
    if (start.contains(first) || start.contains(second)) {
      return first < second; // The messages of the start have the lowest numbers, in order.
    }
    return sendsOf(second).anyMatch(later -> sendsOf(first).anyMatch(later::follows));
  }

  private Stream<Made> sendsOf(int message) {
    return calls.stream().filter(call -> call.sent() && call.argument() == message);
  }

  private List<Integer> accepted() {
    return Stream.concat(start.stream(), calls.stream().filter(Made::sent).map(Made::argument))
        .toList();
  }

  /** A thread that alone removes messages, and has just seen that there is one, must get it. */
  private void checkSoleReceiver(Made poll) {
    if (poll.op() == Op.POLL_ALL
        || isExcused(poll)
        || others(poll).anyMatch(other -> other.op().removes() && other.op() != Op.POLL_ALL)) {
      return;
    }
    for (Made look : calls) {
      boolean sawOne =
          look.op() == Op.IS_EMPTY
              ? look.result() == 0
              : (look.op() == Op.SIZE || look.op() == Op.PEEK) && look.result() > 0;
      if (sawOne && look.id() == poll.id() - 1) {
        throw wrong(
            Fault.INVARIANT,
            poll,
            "found nothing just after "
                + look.op().word
                + " had seen a message, though no other thread receives");
      }
    }
  }

  private boolean isExcused(Made call) {
    return contract.relaxed() && !isAlone(call);
  }

  /** Returns whether every other thread's change is before or after the call. */
  private boolean isAlone(Made call) {
    return others(call)
        .filter(other -> other.op().sends() || other.op().removes())
        .allMatch(other -> other.follows(call) || call.follows(other));
  }

  private Stream<Made> others(Made call) {
    return calls.stream().filter(other -> other.thread() != call.thread());
  }

  private void require(boolean met, Made call, String otherwise) {
    if (!met) {
      throw wrong(Fault.INVARIANT, call, otherwise);
    }
  }

  private Violation wrong(Fault fault, Made call, String what) {
    return new Violation(fault, names.apply(call) + " " + what).blaming(call.op().word);
  }
}
