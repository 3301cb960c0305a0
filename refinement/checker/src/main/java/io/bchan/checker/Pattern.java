package io.bchan.checker;

/**
 * The shape of a forbidden infinite behaviour, in terms of marks. It reaches a {@code start} state.
 * From there on every state is a {@code stay} state and no step is an {@code avoid} step; it passes
 * a {@code via} state; and it meets {@code recur} states infinitely often.
 *
 * @param story what has gone wrong, with {@link #SINCE} for the number of the start state
 */
record Pattern(String story, int start, int stay, int via, int recur, int avoid) {
  /** In place of a mark: no such condition. */
  static final int NONE = -1;

  static final String SINCE = "{since}";

  /** Returns this pattern for a clause whose marks begin at these offsets. */
  Pattern shifted(int states, int steps) {
    return new Pattern(
        story,
        shift(start, states),
        shift(stay, states),
        shift(via, states),
        shift(recur, states),
        shift(avoid, steps));
  }

  private static int shift(int mark, int offset) {
    return mark == NONE ? NONE : mark + offset;
  }
}
