package io.bchan.benchmarks;

import static io.bchan.benchmarks.jmh.Reaction.BARE;
import static io.bchan.benchmarks.jmh.Reaction.BLOCK;
import static io.bchan.benchmarks.jmh.Reaction.SPIN;
import static io.bchan.benchmarks.jmh.Reaction.YIELD;

import io.bchan.benchmarks.Subject.Setting;
import io.bchan.benchmarks.jmh.ArrayLimit;
import io.bchan.benchmarks.jmh.Batches;
import io.bchan.benchmarks.jmh.Flow;
import io.bchan.benchmarks.jmh.Footprint;
import io.bchan.benchmarks.jmh.Kind;
import io.bchan.benchmarks.jmh.LineLimit;
import io.bchan.benchmarks.jmh.Locking;
import io.bchan.benchmarks.jmh.Locking.LockKind;
import io.bchan.benchmarks.jmh.PingPong;
import io.bchan.benchmarks.jmh.Reaction;
import io.bchan.benchmarks.jmh.Traffic;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the subject for each sort of work, with every setting that might be its best. */
final class Subjects {
  private Subjects() {}

  /** One sender and one receiver on the try forms. */
  static Subject trying(Kind kind, int capacity, Traffic traffic) {
    return retrying(kind, flow(kind, capacity, traffic, 1, 1), BARE, SPIN, YIELD);
  }

  /** Put and take. JCTools has neither, so it retries, and spins only with a core per thread. */
  static Subject putting(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    Trial trial = flow(kind, capacity, traffic, senders, receivers);
    if (!kind.hasRelaxedForms()) {
      return Subject.of(kind.label(), trial.with("reaction", BLOCK));
    }
    return senders + receivers <= Runtime.getRuntime().availableProcessors()
        ? retrying(kind, trial, BARE, SPIN, YIELD)
        : retrying(kind, trial, YIELD);
  }

  static Subject batching(Kind kind, int capacity, Traffic traffic, boolean typed) {
    Trial trial =
        queue(Batches.class, kind, capacity).with("traffic", traffic).with("typed", typed);
    return new Subject(kind.label(), settings("", trial, BARE, SPIN, YIELD));
  }

  static Subject spinningPing(Kind kind, int capacity) {
    return new Subject(
        kind.label(), settings("", queue(PingPong.class, kind, capacity), BARE, SPIN));
  }

  static Subject blockingPing(Kind kind, int capacity) {
    return Subject.of(kind.label(), queue(PingPong.class, kind, capacity).with("reaction", BLOCK));
  }

  static Subject locking(LockKind kind, int threads) {
    String name =
        switch (kind) {
          case BAKERY -> "BakeryLock";
          case FAIR -> "Reentrant-fair";
          case UNFAIR -> "Reentrant";
        };
    return Subject.of(name, Trial.of(Locking.class).with("kind", kind).with("threads", threads));
  }

  static Subject footprint(Kind kind) {
    return Subject.of(kind.label(), Trial.of(Footprint.class).with("kind", kind));
  }

  static Subject arrayLimit(boolean copy) {
    return Subject.of(
        copy ? "arraycopy" : "store-load", Trial.of(ArrayLimit.class).with("copy", copy));
  }

  static Subject lineLimit() {
    Trial trial = Trial.of(LineLimit.class);
    List<Setting> settings = settings("one-", trial.with("oneLine", true), BARE, SPIN);
    settings.addAll(settings("two-", trial.with("oneLine", false), BARE, SPIN));
    return new Subject("cache-line", settings);
  }

  private static Trial queue(Class<?> benchmark, Kind kind, int capacity) {
    return Trial.of(benchmark).with("kind", kind).with("capacity", capacity);
  }

  private static Trial flow(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    return queue(Flow.class, kind, capacity)
        .with("traffic", traffic)
        .with("senders", senders)
        .with("receivers", receivers);
  }

  private static Subject retrying(Kind kind, Trial trial, Reaction... reactions) {
    List<Setting> settings = settings("", trial, reactions);
    if (kind.hasRelaxedForms()) {
      settings.addAll(settings("relaxed-", trial.with("relaxed", true), reactions));
    }
    return new Subject(kind.label(), settings);
  }

  private static List<Setting> settings(String prefix, Trial trial, Reaction... reactions) {
    List<Setting> settings = new ArrayList<>();
    for (Reaction reaction : reactions) {
      String name = prefix + reaction.name().toLowerCase(Locale.ROOT);
      settings.add(new Setting(name, trial.with("reaction", reaction)));
    }
    return settings;
  }
}
