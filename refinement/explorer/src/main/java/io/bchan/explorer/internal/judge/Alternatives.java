package io.bchan.explorer.internal.judge;

import io.bchan.checker.internal.Allowed;
import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.guest.QueueDriver;
import java.util.ArrayList;
import java.util.List;

/** Finds what a queue's call should have answered, by trying each answer on its judge. */
public final class Alternatives {
  private Alternatives() {}

  /**
   * Has a judge hear an event. If it refuses the answer to a call that moves one message, the
   * violation lists the answers that it would have taken.
   */
  public static Judge hear(Judge judge, Event event) {
    try {
      return judge.hear(event);
    } catch (Violation violation) {
      throw withAnswers(violation, judge, event);
    }
  }

  private static Violation withAnswers(Violation violation, Judge judge, Event wrong) {
    int form = wrong.a % QueueDriver.RECEIVES;
    boolean sends = QueueRules.sends(wrong.a);
    boolean answers =
        wrong.kind == Event.RECEIPT || (wrong.kind == Event.RETURN && (sends || wrong.b == 0));
    if (!(judge instanceof QueueJudge queue)
        || !answers
        || form >= QueueDriver.TRY_SOME
        || violation.fault == Fault.RACE) {
      return violation;
    }
    List<Event> candidates = new ArrayList<>();
    for (int b = 1; b <= (sends ? 1 : queue.rules.messages()); b++) {
      candidates.add(wrong.with(sends ? Event.RETURN : Event.RECEIPT, b));
    }
    if (form != QueueDriver.WAIT) {
      candidates.add(wrong.with(Event.RETURN, 0));
    }
    List<Allowed.Option> options =
        candidates.stream()
            .filter(answer -> accepts(judge, answer))
            .map(answer -> new Allowed.Option(judge.describe(answer), List.of()))
            .toList();
    return options.isEmpty()
        ? violation
        : violation.allowing(new Allowed("For this call, BChan allows:", options, 0));
  }

  private static boolean accepts(Judge judge, Event answer) {
    try {
      judge.hear(answer);
      return true;
    } catch (Violation refused) {
      return false;
    }
  }
}
