package io.bchan.checker;

import io.bchan.checker.internal.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Checker} found out about one claim. In a test, call {@link #assertHolds}.
 * Otherwise print the result, since {@link #toString} is the whole report.
 *
 * <pre>{@code
 * Spec<Integer> counter = Spec.of("Counter", 0).action("add", n -> n < 5, n -> n + 1);
 * Result<Integer> result = counter.check(Claim.invariant("Small", n -> n < 3));
 * System.out.println(result.holds()); // false
 * System.out.println(result); // The verdict, and the three steps that lead to 3.
 * }</pre>
 *
 * @param <S> the type of the states
 */
public final class Result<S> {
  /**
   * Whether a claim holds, is violated, or could not be decided.
   *
   * <pre>{@code
   * Result<Integer> result = Spec.of("Idle", 0).check(Claim.noDeadlock());
   * System.out.println(result.verdict() == Result.Verdict.VIOLATED); // true
   * }</pre>
   */
  public enum Verdict {
    /** Every behaviour satisfies the property. */
    HOLDS,
    /** Some behaviour does not, and {@link #trace} is one. */
    VIOLATED,
    /** The search stopped at a limit. */
    NO_VERDICT
  }

  /** How much was searched, and what never happened in it. */
  record Extent(int states, int depth, Gaps gaps) {}

  private final Verdict verdict;
  private final Spec<S> spec;
  private final Claim<S> property;
  private final Extent extent;
  private final String sentence;
  private final Clause.@Nullable Fault fault;
  private final Supplier<Optional<Story<S>>> story;

  private Result(
      Verdict verdict,
      Spec<S> spec,
      Claim<S> property,
      Extent extent,
      String sentence,
      Clause.@Nullable Fault fault,
      Supplier<Optional<Story<S>>> story) {
    this.verdict = verdict;
    this.spec = spec;
    this.property = property;
    this.extent = extent;
    this.sentence = sentence;
    this.fault = fault;
    this.story = story;
  }

  static <S> Result<S> holds(
      Plan<S> plan, Claim<S> property, Extent extent, @Nullable Route sample) {
    Spec<S> spec = plan.spec;
    Refinement<S, ?> mapping =
        property.clauses().size() == 1 ? mapping(property.clauses().get(0)) : null;
    String sentence = "Holds: " + spec.name() + " satisfies " + property + ".";
    Supplier<Optional<Story<S>>> story =
        () ->
            Optional.ofNullable(sample)
                .map(route -> new Story<>(spec, route.replay(spec, plan.fingerprints), mapping));
    return new Result<>(Verdict.HOLDS, spec, property, extent, sentence, null, story);
  }

  static <S> Result<S> violated(
      Spec<S> spec,
      Claim<S> property,
      Extent extent,
      Clause<S> clause,
      Clause.Fault fault,
      String why,
      Trace<S> trace) {
    String part = clause.name().equals(property.name()) ? "" : " (" + clause.name() + ")";
    String sentence = "Violated: %s breaks %s%s: %s.".formatted(spec.name(), property, part, why);
    Optional<Story<S>> story = Optional.of(new Story<>(spec, trace, mapping(clause)));
    return new Result<>(Verdict.VIOLATED, spec, property, extent, sentence, fault, () -> story);
  }

  static <S> Result<S> stopped(Spec<S> spec, Claim<S> property, Extent extent, String why) {
    String sentence =
        "The search of %s gave no verdict on %s: %s.".formatted(spec.name(), property, why);
    return new Result<>(
        Verdict.NO_VERDICT, spec, property, extent, sentence, null, Optional::empty);
  }

  /** Returns the answer. */
  public Verdict verdict() {
    return verdict;
  }

  /** Returns whether the search was complete and found nothing wrong. */
  public boolean holds() {
    return verdict == Verdict.HOLDS;
  }

  /** Returns the number of distinct states: all of them, if the property holds. */
  public int distinctStates() {
    return extent.states();
  }

  /**
   * Returns the depth of the search, counting the initial states as 1. If the claim is violated, it
   * is the depth of the counterexample.
   */
  public int depth() {
    return extent.depth();
  }

  /**
   * Returns the actions that were not enabled in any state, if the claim holds. That usually points
   * to a mistake in a guard.
   */
  public List<String> neverTaken() {
    return extent.gaps().neverTaken();
  }

  /**
   * Returns the actions of a refinement's target that no step was mapped to, if the claim holds.
   * These do not make {@link #assertHolds} fail, because a spec may do less than its target allows.
   */
  public List<String> neverStoodFor() {
    return extent.gaps().neverStoodFor();
  }

  /**
   * Returns the parts of the claim that hold only because nothing could have broken them. Each key
   * is a part's name, and its value is a sentence that gives the reason. The verdict is still that
   * the claim holds, but {@link #assertHolds} fails. These are the reasons:
   *
   * <ul>
   *   <li>No fair behaviour that the claim speaks of stays within the spec's constraint.
   *   <li>The mapping of a refinement gives the same value in every state.
   *   <li>The premise is never true. In {@link Claim#all}, it is enough that one part's premise is.
   *   <li>No initial state is within the constraint.
   *   <li>No step changes the state, for {@link Claim#everyStep}.
   * </ul>
   */
  public Map<String, String> untested() {
    return extent.gaps().untested();
  }

  /**
   * Returns a bound on the chance that some state was not searched because it had the same 64-bit
   * fingerprint as another. The bound takes fingerprints to be random, and is the number of pairs
   * of states divided by 2^64.
   */
  public double collisionChance() {
    return extent.states() * (extent.states() - 1.0) / 0x1p65;
  }

  /**
   * Returns the counterexample. If the claim holds, it returns a path to one of the deepest states
   * instead.
   */
  public Optional<Trace<S>> trace() {
    return story.get().map(Story::trace);
  }

  /**
   * Returns the verdict and the {@link #trace} as an HTML page. For a broken refinement, the page
   * also shows what the target would have allowed at the failing step.
   */
  public TracePage page() {
    String title = spec.name() + ": " + property;
    String text = String.join("\n", summary());
    String caption = holds() ? text + "\nThis is one sample behaviour." : text;
    return story
        .get()
        .map(told -> told.page(title, caption, !holds()))
        .orElseGet(() -> new TracePage(title, text, !holds(), List.of(), List.of(), -1));
  }

  /**
   * Throws an {@link AssertionError}, with the report as its message, unless the claim holds. It
   * also throws if the claim may not really have been tested, which is when a part of it is {@link
   * #untested}, or an action is {@linkplain #neverTaken never taken}.
   *
   * @param mayBeIdle the names of actions that need not be taken
   */
  public void assertHolds(String... mayBeIdle) {
    List<String> idle = new ArrayList<>(neverTaken());
    spec.indices(mayBeIdle).stream().forEach(a -> idle.remove(spec.actions().get(a).name()));
    if (!holds() || !untested().isEmpty()) {
      throw new AssertionError(toString());
    } else if (!idle.isEmpty()) {
      throw new AssertionError(this + "\nIf that is as meant, name those actions in assertHolds.");
    }
  }

  /**
   * Returns the report, in at most 100 columns: the verdict, and then any counterexample. Each step
   * shows what it changed, by a path such as {@code ring[0].published=true}. Sets and maps are
   * printed in sorted order, and a long collection shows only its difference.
   */
  @Override
  public String toString() {
    String text = String.join("\n", summary().stream().map(Lines::paragraph).toList());
    return fault == null ? text : text + "\n\n" + story.get().orElseThrow().text(fault);
  }

  private List<String> summary() {
    List<String> lines = new ArrayList<>(List.of(sentence));
    String size =
        String.format(Locale.ROOT, "%,d distinct states, depth %d", distinctStates(), depth());
    if (holds()) {
      String chance = String.format(Locale.ROOT, "%.1e", Math.abs(collisionChance()));
      lines.add(size + "; chance of a fingerprint collision " + chance + ".");
    } else if (verdict == Verdict.NO_VERDICT) {
      lines.add("It had found " + size + ".");
    }
    lines.addAll(extent.gaps().lines(property));
    return lines;
  }

  private static <S> @Nullable Refinement<S, ?> mapping(Clause<S> clause) {
    return clause instanceof Refinement<S, ?> refinement ? refinement : null;
  }
}
