package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Store;
import java.util.List;

/** Everything about an execution at a moment when no thread is running. Never changed. */
public final class State {
  final Snapshot[] threads;
  final Judge[] judges;
  public final Store.Image memory;

  /** The threads that have begun, and have not ended. */
  final int running;

  public final int points;

  /** The hash of all that threads share. */
  public final long shared;

  private final long owned;
  private final long counters;

  /** How many changes the profile had had when the memory was pruned and hashed. */
  final int profile;

  /** Whether pruning the memory again is known to change nothing. */
  final boolean isPruned;

  /** Equal for states that differ at most in the counters of spin loops. */
  public final long fingerprint;

  State(
      Snapshot[] threads,
      Judge[] judges,
      Store.Image memory,
      int running,
      int points,
      Fingerprinter.Digest digest,
      int profile) {
    this.profile = profile;
    this.threads = threads;
    this.judges = judges;
    this.memory = memory;
    this.running = running;
    this.points = points;
    shared = digest.shared();
    owned = digest.owned();
    counters = digest.counters();
    isPruned = false;
    fingerprint = fingerprint();
  }

  /** Has another state's memory and judges. */
  State(State other, Snapshot[] threads, int points, boolean isPruned) {
    this.threads = threads;
    this.points = points;
    this.isPruned = isPruned;
    judges = other.judges;
    memory = other.memory;
    running = other.running;
    shared = other.shared;
    owned = other.owned;
    counters = other.counters;
    profile = other.profile;
    fingerprint = fingerprint();
  }

  private long fingerprint() {
    long hash = Hashes.mix(shared + running, owned);
    for (Snapshot thread : threads) {
      hash = Hashes.mix(hash, thread.hash);
    }
    return hash;
  }

  /** Returns the threads that may be asked to run; none at the end. */
  public int candidates() {
    return running;
  }

  public Snapshot thread(int thread) {
    return threads[thread];
  }

  /** Returns a hash of the state that takes in the counters too. */
  public long exact() {
    long hash = Hashes.mix(fingerprint, counters);
    for (Snapshot thread : threads) {
      hash = Hashes.mix(hash, thread.exact);
    }
    return hash;
  }

  /** Returns whether the fingerprint leaves anything out. */
  public boolean hasCounters() {
    boolean any = counters != 0;
    for (Snapshot thread : threads) {
      any |= thread.counting;
    }
    return any;
  }

  /** Returns a hash of one thread's stack, and of all that is not shared, counters included. */
  public long unsharedHash(int thread) {
    return Hashes.mix(Hashes.mix(owned, counters), threads[thread].exact);
  }

  /** Returns a hash of all that is one thread's own, counters included. */
  public long privateHash(int thread) {
    return Hashes.mix(memory.ownedBy(thread), threads[thread].exact);
  }

  /** Returns whether the locations that threads own are the same in both states. */
  public boolean ownsTheSame(State other) {
    return owned == other.owned && counters == other.counters;
  }

  public State with(int thread, Snapshot snapshot) {
    Snapshot[] changed = threads.clone();
    changed[thread] = snapshot;
    return new State(this, changed, points, isPruned);
  }

  public List<Judge> judges() {
    return List.of(judges);
  }
}
