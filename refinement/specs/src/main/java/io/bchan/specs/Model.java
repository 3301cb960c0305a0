package io.bchan.specs;

import io.bchan.checker.Checker;
import io.bchan.checker.Claim;
import io.bchan.checker.Result;
import io.bchan.checker.Spec;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm from the {@link Catalog} with its parameters chosen, ready to be checked. You write
 * each check as a short text that uses the names which the algorithm defines.
 *
 * <pre>{@code
 * Model<?> bakery = Catalog.module("Bakery").model("N=2", "MaxNum=2");
 * bakery.check("invariant MutualExclusion").assertHolds();
 * }</pre>
 *
 * <p>A check has one of these forms. Each may end with {@code under C}, which confines the search
 * to the states that satisfy the predicate {@code C}.
 *
 * <ul>
 *   <li>{@code invariant I} checks that every reachable state satisfies the predicate {@code I}.
 *   <li>{@code inductive I} checks that every step from any state that satisfies {@code I} keeps it
 *       true. {@code inductive I from STATES} checks {@code I} in every state that can be reached
 *       from the named states.
 *   <li>{@code nodeadlock} checks that some action is always enabled.
 *   <li>{@code SPEC => PROPERTY} checks that every behaviour of a spec, such as {@code Spec} or
 *       {@code FairSpec}, has the property. The property may be another of the algorithm's specs.
 * </ul>
 *
 * <p>An unknown name gets an {@link IllegalArgumentException} that lists the valid ones.
 *
 * @param <S> the type of the states
 */
public final class Model<S> {
  private static final Pattern CHECK =
      Pattern.compile(
          "(?:invariant (?<invariant>\\w+)|nodeadlock|(?<spec>\\w+) ?=> ?(?<property>\\w+)"
              + "|inductive (?<inductive>\\w+)(?: from (?<from>\\w+))?)(?: under (?<under>\\w+))?");

  /** A parsed check. Those with one {@code search} key can share a search. */
  private record Check<S>(
      String search, Claim<S> property, BiFunction<Checker, List<Claim<S>>, List<Result<S>>> run) {}

  private final String module;
  private final String parameters;
  private final Definitions<S> definitions;

  Model(String module, String parameters, Definitions<S> definitions) {
    this.module = module;
    this.parameters = parameters;
    this.definitions = definitions;
  }

  /** Runs one check with a default {@link Checker}. */
  public Result<S> check(String check) {
    return check(new Checker(), List.of(check)).get(0);
  }

  /** Runs checks, in as few searches as possible, and returns their results in the same order. */
  public List<Result<S>> check(Checker checker, List<String> checks) {
    List<Check<S>> parsed = checks.stream().map(this::parse).toList();
    Map<Integer, Result<S>> results = new TreeMap<>();
    for (String search : parsed.stream().map(Check::search).distinct().toList()) {
      List<Integer> group =
          IntStream.range(0, parsed.size())
              .filter(i -> parsed.get(i).search.equals(search))
              .boxed()
              .toList();
      List<Claim<S>> properties = group.stream().map(i -> parsed.get(i).property).toList();
      List<Result<S>> found = parsed.get(group.get(0)).run.apply(checker, properties);
      IntStream.range(0, group.size()).forEach(k -> results.put(group.get(k), found.get(k)));
    }
    return List.copyOf(results.values());
  }

  /**
   * Returns one of the algorithm's specs by name, such as {@code Spec}, or {@code FairSpec}, which
   * adds fairness.
   */
  public Spec<S> spec(String name) {
    return spec(name, null);
  }

  /** Returns a state predicate, such as {@code TypeOK}. */
  public Predicate<S> predicate(String name) {
    return find("state predicate", name, definitions.predicates);
  }

  /**
   * Returns the claim of this name. The name of a spec gives the claim that it is refined, and the
   * name of a state predicate gives the claim that it is an invariant.
   */
  public Claim<S> property(String name) {
    return definitions.predicates.containsKey(name)
        ? Claim.invariant(name, predicate(name))
        : temporal(name);
  }

  /** Returns the module's name and its parameters. */
  @Override
  public String toString() {
    return parameters.isEmpty() ? module : module + " (" + parameters + ")";
  }

  private Check<S> parse(String text) {
    Matcher words = CHECK.matcher(text.strip().replaceAll("\\s+", " "));
    if (!words.matches()) {
      throw new IllegalArgumentException(
          ("'%s' is not a check of %s; use 'nodeadlock', 'invariant I', 'inductive I' or 'S => P',"
                  + " perhaps with 'under I', where I is one of %s; S is one of %s; P is one of %s")
              .formatted(
                  text,
                  module,
                  names(definitions.predicates),
                  names(definitions.specs),
                  names(temporals())));
    }
    String formula = Objects.requireNonNullElse(words.group("spec"), "Spec");
    Spec<S> spec = spec(formula, words.group("under"));
    if (words.group("inductive") != null) {
      return inductive(words.group(), spec, words.group("inductive"), words.group("from"));
    }
    String invariant = words.group("invariant");
    Claim<S> property =
        invariant != null
            ? Claim.invariant(invariant, predicate(invariant))
            : words.group("spec") != null ? temporal(words.group("property")) : Claim.noDeadlock();
    return new Check<>(spec.name(), property, (checker, all) -> checker.checkEach(spec, all));
  }

  private Check<S> inductive(String text, Spec<S> spec, String name, @Nullable String from) {
    Predicate<S> invariant = predicate(name);
    Claim<S> property = Claim.invariant(name, invariant);
    if (from != null) {
      Spec<S> started = spec.startingFrom(states(from)).named(spec.name() + " from " + from);
      return new Check<>(text, property, (checker, all) -> checker.checkEach(started, all));
    }
    Supplier<Stream<S>> candidates = typeCorrect();
    return new Check<>(
        text,
        property,
        (checker, all) ->
            Collections.nCopies(
                all.size(), checker.checkInductive(spec, name, invariant, candidates)));
  }

  private Supplier<Stream<S>> states(String name) {
    if (name.equals("Init")) {
      return definitions.spec::initialStates;
    } else if (definitions.typeCorrect == null && !definitions.stateSets.isEmpty()) {
      return find("set of states", name, definitions.stateSets);
    }
    Supplier<Stream<S>> candidates = typeCorrect();
    Predicate<S> wanted = predicate(name);
    return () -> candidates.get().filter(wanted);
  }

  private Supplier<Stream<S>> typeCorrect() {
    if (definitions.typeCorrect == null) {
      throw new IllegalArgumentException(
          "an inductive check cannot list the states of %s; %s"
              .formatted(
                  module,
                  definitions.stateSets.isEmpty()
                      ? "use 'invariant' instead"
                      : "add 'from " + names(definitions.stateSets) + "'"));
    }
    return definitions.typeCorrect;
  }

  private Spec<S> spec(String name, @Nullable String constraint) {
    Spec<S> spec = find("spec formula", name, definitions.specs);
    String title = name.equals("Spec") ? toString() : name + " of " + this;
    return constraint == null
        ? spec.named(title)
        : spec.under(predicate(constraint)).named(title + " under " + constraint);
  }

  private Claim<S> temporal(String name) {
    if (definitions.predicates.containsKey(name)) {
      throw new IllegalArgumentException(
          "%s is a state predicate; check it with 'invariant %s'".formatted(name, name));
    }
    return find("property", name, temporals()).get();
  }

  private Map<String, Supplier<Claim<S>>> temporals() {
    Map<String, Supplier<Claim<S>>> all = new LinkedHashMap<>(definitions.properties);
    definitions.specs.forEach(
        (name, spec) -> all.put(name, () -> Claim.refines(name, spec.named(name), s -> s)));
    return all;
  }

  private <T> T find(String kind, String name, Map<String, T> known) {
    T found = known.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "%s has no %s %s; choose from %s".formatted(module, kind, name, names(known)));
    }
    return found;
  }

  private static String names(Map<String, ?> known) {
    return String.join(", ", known.keySet());
  }
}
