package io.bchan.checker;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Weak or strong fairness of the disjunction of some actions. Only steps that change the state
 * count, both as being enabled and as being taken.
 *
 * @param actions indices into the spec's actions; never changed
 */
record Fairness(String name, boolean strong, BitSet actions) {
  /** Fairness as it was asked for: by name, so that it also covers actions that are added later. */
  interface Rule {
    List<Fairness> conditions(List<? extends Action<?>> actions);
  }

  /** One condition, for all the actions named. */
  record Together(List<String> names, boolean strong) implements Rule {
    @Override
    public List<Fairness> conditions(List<? extends Action<?>> actions) {
      return List.of(new Fairness(String.join(" or ", names), strong, answeringTo(names, actions)));
    }
  }

  /** A weak condition for each process's share of the actions named, or of all the others. */
  record EachProcess(List<String> names, boolean others) implements Rule {
    @Override
    public List<Fairness> conditions(List<? extends Action<?>> actions) {
      BitSet chosen = answeringTo(names, actions);
      if (others) {
        chosen.flip(0, actions.size());
      }
      Map<Object, BitSet> shares = new LinkedHashMap<>();
      for (int a : chosen.stream().toArray()) {
        actions.get(a).owner().ifPresent(p -> shares.computeIfAbsent(p, k -> new BitSet()).set(a));
      }
      String prefix = others ? "process " : String.join(" or ", names) + " of process ";
      return shares.entrySet().stream()
          .map(share -> new Fairness(prefix + share.getKey(), false, share.getValue()))
          .toList();
    }
  }

  static BitSet answeringTo(List<String> names, List<? extends Action<?>> actions) {
    BitSet found = new BitSet();
    for (int a = 0; a < actions.size(); a++) {
      found.set(a, names.stream().anyMatch(actions.get(a)::answersTo));
    }
    return found;
  }

  @Override
  public String toString() {
    return (strong ? "strong" : "weak") + " fairness of " + name;
  }
}
