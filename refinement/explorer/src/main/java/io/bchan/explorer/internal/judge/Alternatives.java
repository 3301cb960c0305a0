package io.bchan.explorer.internal.judge;

import io.bchan.checker.internal.Allowed;
import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Forms;
import java.util.ArrayList;
import java.util.List;

/** Finds what a queue's call should have answered, by trying each answer on its judge. */
public final class Alternatives {
  private Alternatives() {}

  /**
   * Has a judge hear an event. If it refuses a call's answer, the violation lists the answers that
   * it would have taken.
   */
  public static Judge hear(Judge judge, Event event) {
    try {
      return judge.hear(event);
    } catch (Violation violation) {
      throw withAnswers(violation, judge, event);
    }
  }

  private static Violation withAnswers(Violation violation, Judge judge, Event wrong) {
    boolean answers = wrong.kind == Event.RECEIPT || wrong.kind == Event.RETURN;
    if (!(judge instanceof QueueJudge queue) || !answers || violation.fault == Fault.RACE) {
      return violation;
    }
    int form = wrong.a % Forms.RECEIVES;
    boolean sends = QueueRules.sends(wrong.a);
    boolean batch = form >= Forms.TRY_SOME;
    if (!sends && !batch && wrong.kind == Event.RETURN && wrong.b != 0) {
      return violation; // Its message was allowed.
    }
    List<Event> candidates = new ArrayList<>();
    for (int b = 1; b <= queue.rules.messages(); b++) {
      candidates.add(wrong.with(sends ? Event.RETURN : Event.RECEIPT, b));
    }
    boolean waits = form == Forms.WAIT || form == Forms.WAIT_SOME;
    if (!waits && (sends || !batch)) {
      candidates.add(wrong.with(Event.RETURN, 0));
    }
    String subject = batch && !sends ? "As this batch's next message" : "For this call";
    List<Allowed.Option> options =
        candidates.stream()
            .filter(answer -> accepts(judge, answer))
            .map(answer -> new Allowed.Option(judge.describe(answer), List.of()))
            .toList();
    return options.isEmpty()
        ? violation
        : violation.allowing(new Allowed(subject + ", BChan allows:", options, 0));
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
