package io.bchan.checker.internal;

import java.util.List;

/**
 * What the abstract spec would have allowed in place of a trace's last step.
 *
 * @param lead the words that introduce the options, or say that there are none
 * @param more how many options are not listed
 */
public record Allowed(String lead, List<Option> options, int more) {
  /** One thing that could have happened, and what it would have changed. */
  public record Option(String name, List<Change> changes) {
    String changeText() {
      return String.join(Lines.GAP, changes.stream().map(Change::text).toList());
    }
  }
}
