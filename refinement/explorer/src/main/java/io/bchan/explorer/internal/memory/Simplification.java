package io.bchan.explorer.internal.memory;

/** What can make a search miss a behaviour. If one takes effect, the verdict is bounded. */
public enum Simplification {
  LAPS("Spin loops that count their laps were interrupted on their first and last laps only."),
  HISTORY(
      "Of a location written over and over, stale reads saw each value's latest write only, and at"
          + " most 16 values."),
  CLOCK(
      "Each thread had its own clock, which stood still, crept on, or jumped once past every"
          + " deadline."),
  IDENTITY("Identity hash codes and the ids of threads took one value each."),
  REFERENCE_QUEUES("No reference was put in its queue."),
  RANDOMNESS(
      "Random numbers took only the two ends of a long range, and in the set-up the lowest.");

  public final String sentence;

  Simplification(String sentence) {
    this.sentence = sentence;
  }
}
