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
 * What the {@link Checker} found out about one property. {@link #toString} is the report.
 *
 * @param <S> the type of the states
 */
public final class Result<S> {
  /** The answer. */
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

  /** Returns the depth of the search, where initial states are at 1, or a counterexample's. */
  public int depth() {
    return extent.depth();
  }

  /** Returns, if the property holds, the actions that were enabled in no state. */
  public List<String> neverTaken() {
    return extent.gaps().neverTaken();
  }

  /** Returns, if a refinement holds, the actions of its target that no step stood for. */
  public List<String> neverStoodFor() {
    return extent.gaps().neverStoodFor();
  }

  /**
   * Returns, if the property holds, the name of each part that holds for nothing, and why. A part
   * does if no fair behaviour that it speaks of stays within the constraint, if its mapping never
   * moves, or if it has no state or step to judge. Parts with premises also do if none is ever
   * true.
   */
  public Map<String, String> untested() {
    return extent.gaps().untested();
  }

  /**
   * Returns a bound on the chance that some state went unsearched because its 64-bit fingerprint
   * was another's, taking fingerprints as random: the number of pairs of states over 2^64.
   */
  public double collisionChance() {
    return extent.states() * (extent.states() - 1.0) / 0x1p65;
  }

  /** Returns the counterexample or, if the property holds, a way to one of the deepest states. */
  public Optional<Trace<S>> trace() {
    return story.get().map(Story::trace);
  }

  /** Returns the verdict and {@link #trace} as a page. */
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
   * Throws an {@link AssertionError}, with the report as its message, unless the property holds. It
   * also throws if the property may hold for nothing: if a part of it is {@link #untested}, or an
   * action is never taken.
   *
   * @param mayBeIdle actions that need not be taken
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

  /** Returns the report: the verdict, then any counterexample, in at most 100 columns. */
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
