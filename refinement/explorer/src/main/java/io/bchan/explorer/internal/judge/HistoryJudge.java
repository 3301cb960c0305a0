package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Keeps every call of a surveyed queue, and has the {@link Answers} checked at the end. */
public final class HistoryJudge implements Judge {
  /** So many threads, and what runs at the end, have a bit for each call. */
  public static final int MAX_THREADS = Long.SIZE / Made.PER_THREAD - 1;

  public static final int MAX_CALLS = Made.PER_THREAD - 1;

  private final Contract contract;
  private final List<String> names;
  private final List<Integer> start;

  /** In order of their ids. */
  private final List<Made> calls;

  private HistoryJudge(
      Contract contract, List<String> names, List<Integer> start, List<Made> calls) {
    this.contract = contract;
    this.names = names;
    this.start = start;
    this.calls = calls;
  }

  /** The queue holds the messages 1 to {@code held}. */
  public static HistoryJudge start(Contract contract, List<String> names, int held) {
    return new HistoryJudge(
        contract, names, IntStream.rangeClosed(1, held).boxed().toList(), List.of());
  }

  @Override
  public Judge hear(Event event) {
    if (event.kind == Event.STOPPED || event.kind == Event.UNSUPPORTED) {
      return this;
    }
    List<Made> now = new ArrayList<>(calls);
    int next = (int) calls.stream().filter(call -> call.thread() <= event.thread).count();
    if (event.kind == Event.CALL) {
      now.add(next, begin(event));
    } else if (event.kind == Event.RECEIPT) {
      checkPublished(calls.get(next - 1), event);
      now.set(next - 1, calls.get(next - 1).getting(event.b));
    } else {
      now.set(next - 1, calls.get(next - 1).ending(event.b, event.stamp()));
      checkAtOnce(now.get(next - 1));
      if (now.get(next - 1).op() == Op.POLL_ALL) {
        new Answers(contract, start, now, this::nameOf).check();
      }
    }
    return new HistoryJudge(contract, names, start, now);
  }

  private Made begin(Event event) {
    int id = event.thread * Made.PER_THREAD;
    long after = 0;
    for (Made call : calls) {
      id += call.thread() == event.thread ? 1 : 0;
      after |= call.end() != null && (isLast(event) || event.follows(call.end())) ? call.bit() : 0;
    }
    return new Made(id, opOf(event), event.b, List.of(), 0, after, event.stamp(), null);
  }

  private boolean isLast(Event event) {
    return event.thread == names.size();
  }

  private void checkPublished(Made receive, Event event) {
    for (Made send : calls) {
      if (send.op().sends()
          && send.argument() == event.b
          && !isLast(event)
          && !event.follows(send.start())) {
        throw new Violation(
                Fault.RACE,
                nameOf(receive)
                    + " returned "
                    + event.b
                    + ", but its sending does not happen-before that")
            .blaming(receive.op().word);
      }
    }
  }

  private void checkAtOnce(Made call) {
    long most =
        Math.min(
            contract.most(), start.size() + calls.stream().filter(c -> c.op().sends()).count());
    if (call.op() == Op.SIZE && (call.result() < 0 || call.result() > most)) {
      String why =
          call.result() < 0
              ? "which is negative"
              : call.result() > contract.most()
                  ? "above the capacity of " + contract.most()
                  : "more than had been sent";
      throw new Violation(Fault.INVARIANT, nameOf(call) + " was " + call.result() + ", " + why)
          .blaming(call.op().word + " " + why);
    }
    if (call.result() == Op.INTERRUPTED && (call.thread() != 0 || !wasInterrupted())) {
      throw new Violation(
              Fault.EXCEPTION, nameOf(call) + " threw InterruptedException, with no interrupt")
          .blaming(call.op().word);
    }
  }

  /** An interrupt is reported just after it is made, in the same step. */
  private boolean wasInterrupted() {
    return calls.stream().anyMatch(call -> call.op() == Op.INTERRUPT);
  }

  @Override
  public boolean excusesWaiting() {
    List<Made> waiting = calls.stream().filter(call -> call.end() == null).toList();
    // With no capacity, a put and a take that both wait should have met.
    if (waiting.stream().map(Made::op).distinct().count() != 1) {
      return false;
    }
    boolean flagIsSet =
        wasInterrupted() && calls.stream().noneMatch(call -> call.result() == Op.INTERRUPTED);
    Op op = waiting.get(0).op();
    Answers answers = new Answers(contract, start, calls, this::nameOf);
    if ((flagIsSet && waiting.get(0).thread() == 0)
        || !answers.mayLeave(
            held -> op == Op.TAKE ? held == 0 : op == Op.PUT && held >= contract.least())) {
      return false;
    }
    answers.check();
    return true;
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    long hash = 0;
    for (Made call : calls) {
      hash = Hashes.mix(Hashes.mix(hash + call.id(), call.after()), call.got().hashCode());
      hash = Hashes.mix(hash, call.end() == null ? Long.MAX_VALUE : call.result());
      if (call.op().sends()) {
        fingerprinter.event(call.thread(), call.start().time());
      }
      if (call.end() != null) {
        fingerprinter.event(call.thread(), call.end().time());
      }
    }
    return hash;
  }

  private String nameOf(Made call) {
    return call.op() == Op.POLL_ALL
        ? "a last poll"
        : names.get(call.thread()) + "'s " + call.op().word;
  }

  @SuppressWarnings("EnumOrdinal") // An event holds only numbers.
  static Op opOf(Event event) {
    return Op.values()[event.a];
  }

  @Override
  public String describe(Event event) {
    Op op = opOf(event);
    if (event.kind == Event.UNSUPPORTED) {
      return "";
    }
    if (event.kind == Event.CALL) {
      return op == Op.POLL_ALL
          ? "poll() until null"
          : op.word + "(" + (op.sends() || op == Op.REMOVE ? event.b : "") + ")";
    }
    if (event.kind == Event.RECEIPT) {
      return "=> " + (event.b == Event.FOREIGN ? "an unknown object" : event.b);
    }
    if (event.b == Op.INTERRUPTED) {
      return "=> interrupted";
    }
    return switch (op) {
      case OFFER, TIMED_OFFER, IS_EMPTY, REMOVE -> "=> " + (event.b == 1);
      case PUT, CLEAR -> "=> done";
      case ITERATE -> "=> no more";
      case SIZE -> "=> " + event.b;
      case DRAIN_TO -> "=> moved " + event.b;
      case INTERRUPT -> "";
      default -> event.b == 0 || op == Op.POLL_ALL ? "=> null" : "";
    };
  }
}
