package io.bchan.explorer.internal.search;

/** Which executions an exploration has covered. */
public enum Extent {
  EXHAUSTIVE,
  BOUNDED,
  RANDOM,
  ONE_SCHEDULE,
  NONE
}
