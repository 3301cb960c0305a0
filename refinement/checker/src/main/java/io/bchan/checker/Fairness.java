package io.bchan.checker;

import java.util.BitSet;

/**
 * Weak or strong fairness of the disjunction of some actions. Only steps that change the state
 * count, both as being enabled and as being taken.
 *
 * @param actions indices into the spec's actions; never changed
 */
record Fairness(String name, boolean strong, BitSet actions) {
  @Override
  public String toString() {
    return (strong ? "strong" : "weak") + " fairness of " + name;
  }
}
