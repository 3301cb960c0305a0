package io.bchan.benchmarks.race;

/** The messages, and the state of the JVM through which they flow. */
public enum Traffic {
  /** The same messages go round and round, and no collection is forced: a microbenchmark. */
  REUSED,
  /** Each message is new, and a collection has promoted the queue, as in a long-lived program. */
  FRESH,
  /** As {@link #FRESH}, but each message is a {@link Parcel}, and both sides work on it. */
  PARCELS,
  /** As {@link #REUSED}, through call sites that many kinds of queue have used. */
  MIXED
}
