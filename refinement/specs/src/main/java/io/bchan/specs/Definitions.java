package io.bchan.specs;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.checker.State;
import io.bchan.checker.Variables;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a module defines, under the names that its TLA+ twin uses. */
final class Definitions<S> {
  final Map<String, Spec<S>> specs = new LinkedHashMap<>();
  final Map<String, Predicate<S>> predicates = new LinkedHashMap<>();
  final Map<String, Supplier<Claim<S>>> properties = new LinkedHashMap<>();
  final Map<String, Supplier<Stream<S>>> stateSets = new LinkedHashMap<>();
  final Spec<S> spec;

  /** Every state of the right type, if they are finitely many. */
  @Nullable Supplier<Stream<S>> typeCorrect;

  /** Starts with the formula named Spec. */
  Definitions(Spec<S> spec) {
    this.spec = spec;
    specs.put("Spec", spec);
  }

  /** Starts with Spec and TypeOK. */
  static Definitions<State> of(Variables vars, Spec<State> spec) {
    Definitions<State> definitions = new Definitions<>(spec).predicate("TypeOK", vars::typeOk);
    definitions.typeCorrect = vars::allStates;
    return definitions;
  }

  Definitions<S> spec(String name, Spec<S> formula) {
    specs.put(name, formula);
    return this;
  }

  Definitions<S> predicate(String name, Predicate<S> predicate) {
    predicates.put(name, predicate);
    return this;
  }

  Definitions<S> states(String name, Supplier<Stream<S>> states) {
    stateSets.put(name, states);
    return this;
  }

  <A> Definitions<S> refines(String name, Spec<A> target, Function<S, A> mapping) {
    return all(name, () -> List.of(Claim.refines(name, target, mapping)));
  }

  Definitions<S> leadsTo(String name, Predicate<S> premise, Predicate<S> goal) {
    return all(name, () -> List.of(Claim.leadsTo(name, premise, goal)));
  }

  /** Defines an invariant as a property, so that it can be claimed of any spec formula. */
  Definitions<S> always(String name, Predicate<S> predicate) {
    return all(name, () -> List.of(Claim.invariant(name, predicate)));
  }

  Definitions<S> everyStep(String name, BiPredicate<S, S> predicate) {
    return all(name, () -> List.of(Claim.everyStep(name, predicate)));
  }

  Definitions<S> all(String name, Supplier<List<Claim<S>>> parts) {
    properties.put(name, () -> Claim.all(name, parts.get()));
    return this;
  }
}
