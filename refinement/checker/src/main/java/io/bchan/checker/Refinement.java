package io.bchan.checker;

import static io.bchan.checker.Pattern.NONE;
import static io.bchan.checker.Pattern.SINCE;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The clause that a spec refines {@code target}. Mark f is on the states whose image enables the
 * target's fairness condition f, and on the steps whose image takes it. Sight a is a step that
 * stands for the target's action a.
 */
record Refinement<S, A>(String name, Spec<A> target, Function<S, A> mapping) implements Clause<S> {
  @Override
  public Predicate<S> startTest(Fingerprints fingerprints) {
    // The target's initial states are listed only as far as needed: there may be very many.
    StateTable listed = new StateTable(false);
    Iterator<A> rest = target.initialStates().iterator();
    return s -> {
      long image = fingerprints.of(image(s));
      while (listed.find(image) < 0 && rest.hasNext()) {
        listed.putIfAbsent(fingerprints.of(rest.next()), 0);
      }
      return listed.find(image) >= 0;
    };
  }

  @Override
  public int examine(Visit<S> visit) {
    A before = image(visit.state());
    List<S> successors = visit.successors();
    List<A> after = new ArrayList<>(successors.size());
    boolean moves = false;
    for (S successor : successors) {
      A image = image(successor);
      moves |= !image.equals(before);
      after.add(image);
    }
    List<Fairness> fairness = target.fairness();
    if (!moves && fairness.isEmpty()) {
      return -1;
    }
    List<A> allowed = new ArrayList<>();
    allowed.add(before);
    for (int a = 0; a < target.actions().size(); a++) {
      int from = allowed.size();
      target.actions().get(a).addSuccessors(before, allowed);
      for (int k = from; moves && k < allowed.size() && !visit.seen(a); k++) {
        if (after.contains(allowed.get(k)) && !allowed.get(k).equals(before)) {
          visit.see(a);
        }
      }
      for (int f = 0; f < fairness.size(); f++) {
        if (fairness.get(f).actions().get(a)) {
          mark(visit, f, before, allowed.subList(from, allowed.size()), after);
        }
      }
    }
    for (int k = 0; k < after.size(); k++) {
      if (!allowed.contains(after.get(k))) {
        return k;
      }
    }
    return -1;
  }

  private void mark(Visit<S> visit, int condition, A before, List<A> outcomes, List<A> after) {
    for (A outcome : outcomes) {
      if (!outcome.equals(before)) {
        visit.mark(condition, true);
        for (int k = 0; k < after.size(); k++) {
          if (outcome.equals(after.get(k))) {
            visit.markStep(k, condition);
          }
        }
      }
    }
  }

  @Override
  public List<Pattern> patterns() {
    List<Pattern> patterns = new ArrayList<>();
    for (Fairness condition : target.fairness()) {
      int f = patterns.size();
      String story =
          "%s asks for %s, which from state %s on is %s enabled but never taken"
              .formatted(
                  target.name(), condition, SINCE, condition.strong() ? "repeatedly" : "always");
      patterns.add(new Pattern(story, f, condition.strong() ? NONE : f, NONE, f, f));
    }
    return patterns;
  }

  @Override
  public int sights() {
    return target.actions().size();
  }

  /** A target with no actions claims just that the image never moves. */
  @Override
  public Optional<String> untested(BitSet seen) {
    return seen.isEmpty() && sights() > 0 ? Optional.of(Gaps.NO_MOVE) : Optional.empty();
  }

  @Override
  public List<String> neverStoodFor(BitSet seen) {
    return target.namesBeyond(seen);
  }

  @Override
  public String cutOff(int pattern) {
    Fairness condition = target.fairness().get(pattern);
    return Gaps.cutOff(
        " that enables " + target.name() + "'s " + condition.name(),
        "nothing was tested of its fairness");
  }

  @Override
  public int stateMarks() {
    return target.fairness().size();
  }

  @Override
  public int stepMarks() {
    return stateMarks();
  }

  @Override
  public String explain(Fault fault, Trace<S> trace) {
    return fault == Fault.START
        ? "the image of state 1 is not an initial state of " + target.name()
        : trace.lastStep() + " is neither a step of " + target.name() + " nor a stutter";
  }

  A image(S state) {
    return Objects.requireNonNull(mapping.apply(state), "the mapping returned null");
  }
}
