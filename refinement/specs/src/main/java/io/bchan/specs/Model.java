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
 * A module with its parameters given. It runs checks written in one of these forms, each of which
 * may end with {@code under C} for a state constraint C:
 *
 * <ul>
 *   <li>{@code invariant I}
 *   <li>{@code inductive I}, or {@code inductive I from STATES}
 *   <li>{@code nodeadlock}
 *   <li>{@code SPEC => PROPERTY}, where the property may be another spec formula
 * </ul>
 *
 * <p>An unknown name is an {@link IllegalArgumentException} that lists the valid ones.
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

  /** Returns a spec formula, such as {@code Spec} or {@code FairSpec}. */
  public Spec<S> spec(String name) {
    return spec(name, null);
  }

  /** Returns a state predicate, such as {@code TypeOK}. */
  public Predicate<S> predicate(String name) {
    return find("state predicate", name, definitions.predicates);
  }

  /** Returns a temporal property, a spec formula as a property, or a predicate as an invariant. */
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
