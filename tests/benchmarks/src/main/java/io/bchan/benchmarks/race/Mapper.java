package io.bchan.benchmarks.race;

/** What runs the steps of a {@link Mapping} lane. */
public enum Mapper {
  PIPELINE("Pipeline"),
  FIXED_POOL("FixedPool"),
  FORK_JOIN_POOL("ForkJoinPool"),
  /** Gatherers.mapConcurrent, which needs Java 24. */
  GATHERER("mapConcurrent");

  /** The name used in reports and on the command line. */
  public final String label;

  Mapper(String label) {
    this.label = label;
  }
}
