package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Verdict;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.code.Refusal;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds out which calls a class supports, by making each on one thread. */
final class Support {
  final Set<Op> calls = EnumSet.noneOf(Op.class);
  private final Set<Op> lacking = EnumSet.noneOf(Op.class);
  private final Map<Op, String> refusals = new EnumMap<>(Op.class);

  /** Notes the verdict on a run that makes the call. Any other fault is found later. */
  void note(Op call, Verdict verdict) {
    if (verdict.summary().contains(UnsupportedOperationException.class.getName())) {
      lacks(call);
    } else if (verdict.status() == Verdict.Status.UNSUPPORTED) {
      refusals.put(call, "The explorer cannot run " + call.word + ": " + verdict.summary() + ".");
      calls.remove(call);
    } else if (!lacking.contains(call) && !refusals.containsKey(call)) {
      calls.add(call);
    }
  }

  void lacks(Op call) {
    calls.remove(call);
    lacking.add(call);
  }

  /** Throws if the class cannot be run at all. */
  static Verdict required(Verdict verdict) {
    if (verdict.status() == Verdict.Status.UNSUPPORTED) {
      throw new Refusal(verdict.summary());
    }
    return verdict;
  }

  List<String> account() {
    String lacks = lacking.isEmpty() ? "" : ", but not " + Script.words(lacking, ", ");
    return Stream.concat(
            Stream.of("It supports " + Script.words(calls, ", ") + lacks + "."),
            refusals.values().stream())
        .toList();
  }
}
