package io.bchan.benchmarks;

import static io.bchan.benchmarks.race.Reaction.BARE;
import static io.bchan.benchmarks.race.Reaction.SPIN;
import static io.bchan.benchmarks.race.Reaction.YIELD;

import io.bchan.benchmarks.Subject.Setting;
import io.bchan.benchmarks.jmh.Allocation;
import io.bchan.benchmarks.jmh.Footprint;
import io.bchan.benchmarks.jmh.FutureFootprint;
import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.race.ArrayLimit;
import io.bchan.benchmarks.race.Batches;
import io.bchan.benchmarks.race.Broadcasting;
import io.bchan.benchmarks.race.Disrupting;
import io.bchan.benchmarks.race.Dropping;
import io.bchan.benchmarks.race.FanIn;
import io.bchan.benchmarks.race.Flow;
import io.bchan.benchmarks.race.KotlinFanIn;
import io.bchan.benchmarks.race.LineLimit;
import io.bchan.benchmarks.race.Lingering;
import io.bchan.benchmarks.race.Locking;
import io.bchan.benchmarks.race.Mapper;
import io.bchan.benchmarks.race.Mapping;
import io.bchan.benchmarks.race.Pace;
import io.bchan.benchmarks.race.PingPong;
import io.bchan.benchmarks.race.Polling;
import io.bchan.benchmarks.race.Pooling;
import io.bchan.benchmarks.race.Publishing;
import io.bchan.benchmarks.race.Reaction;
import io.bchan.benchmarks.race.Shape;
import io.bchan.benchmarks.race.Swarm;
import io.bchan.benchmarks.race.Traffic;
import io.bchan.benchmarks.race.Trial;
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

  /** The try forms. A refused thread spins only if each has a core. */
  static Subject trying(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    Trial trial = flow(kind, capacity, traffic, senders, receivers);
    return senders + receivers <= Runtime.getRuntime().availableProcessors()
        ? retrying(kind, trial, BARE, SPIN, YIELD)
        : retrying(kind, trial, YIELD);
  }

  /** Put and take. JCTools has neither, so it retries. */
  static Subject putting(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    return kind.hasRelaxedForms()
        ? trying(kind, capacity, traffic, senders, receivers)
        : blocking(kind, flow(kind, capacity, traffic, senders, receivers));
  }

  /** A channel's own send and receive, or a peer's put and take. */
  static Subject sending(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    Trial trial = flow(kind, capacity, traffic, senders, receivers);
    return Subject.of(kind.label(), trial.with("form", Form.SEND));
  }

  /** One sender, and a receiver that iterates over untilClosed. */
  static Subject iterating(Kind kind, int capacity) {
    Trial trial = flow(kind, capacity, Traffic.FRESH, 1, 1).with("form", Form.SEND);
    return Subject.of("untilClosed", trial.with("iterating", true));
  }

  static Subject droppingOldest() {
    Trial trial = Trial.of(Dropping.class).with("capacity", 1000).with("traffic", Traffic.FRESH);
    return Subject.of("dropOldest", trial.with("builtIn", true));
  }

  static Subject offeringAndPolling() {
    Trial trial = queue(Dropping.class, Kind.ABQ, 1000).with("traffic", Traffic.FRESH);
    return Subject.of(Kind.ABQ.label(), trial);
  }

  /** A setting is named for its window. A gatherer's window is always its four workers. */
  static Subject mapping(Mapper mapper) {
    Trial trial = Trial.of(Mapping.class).with("mapper", mapper).with("traffic", Traffic.FRESH);
    if (mapper == Mapper.GATHERER) {
      return Subject.of(mapper.label, trial.with("window", 4));
    }
    List<Setting> settings = new ArrayList<>();
    for (int window : List.of(256, 1024, 4096)) {
      Trial sized = trial.with("window", window);
      settings.add(new Setting(Integer.toString(window), sized));
      if (mapper != Mapper.PIPELINE) {
        settings.add(new Setting("split-" + window, sized.with("split", true)));
      }
    }
    return new Subject(mapper.label, settings);
  }

  static Subject broadcasting(Shape shape, boolean yielding) {
    Trial trial = shaped(Broadcasting.class, shape, yielding);
    return new Subject(
        "Broadcast",
        List.of(
            new Setting("receive", trial),
            new Setting("receiveSome", trial.with("batched", true))));
  }

  static Subject disrupting(Shape shape, boolean yielding) {
    return Subject.of(Kind.DISRUPTOR.label(), shaped(Disrupting.class, shape, yielding));
  }

  /** A channel's asPublisher. */
  static Subject publishing(Kind kind) {
    Trial trial = queue(Publishing.class, kind, 1024).with("form", Form.SEND);
    return onEachExecutor(kind.label(), trial.with("builtIn", true));
  }

  static Subject submitting() {
    return onEachExecutor("SubmissionPublisher", Trial.of(Publishing.class).with("capacity", 1024));
  }

  static Subject pooling(Kind kind, int submitters) {
    Trial trial = queue(Pooling.class, kind, 1000).with("traffic", Traffic.FRESH);
    return blocking(kind, trial.with("senders", submitters));
  }

  static Subject swarming(Kind kind, int senders, int receivers) {
    Trial trial = queue(Swarm.class, kind, 1000).with("traffic", Traffic.FRESH);
    return blocking(kind, trial.with("senders", senders).with("receivers", receivers));
  }

  /** Put and take, with one receiver, where one side sleeps between messages. */
  static Subject paced(Kind kind, int capacity, int senders, Pace pace) {
    return blocking(kind, flow(kind, capacity, Traffic.REUSED, senders, 1).with("pace", pace));
  }

  static Subject selecting(Kind kind, int senders) {
    return Subject.of(kind.label(), fanIn(FanIn.class, kind, senders));
  }

  static Subject selectingInKotlin(int senders) {
    Trial trial = fanIn(KotlinFanIn.class, Kind.KOTLIN, senders);
    return new Subject(
        Kind.KOTLIN.label(),
        List.of(new Setting("default", trial), new Setting("serial", trial.with("serial", true))));
  }

  static Subject lingering(Kind kind) {
    return Subject.of(kind.label(), queue(Lingering.class, kind, 2048).with("form", Form.SEND));
  }

  static Subject batching(Kind kind, int capacity, Traffic traffic, boolean typed) {
    Trial trial = batches(kind, capacity, traffic, 1).with("typed", typed);
    return new Subject(kind.label(), settings("", trial, BARE, SPIN, YIELD));
  }

  /** New messages to one receiver, which takes batches. The senders send batches, or singly. */
  static Subject draining(Kind kind, int senders, boolean singly, boolean typed) {
    Trial trial =
        batches(kind, 1024, Traffic.FRESH, senders).with("singly", singly).with("typed", typed);
    Reaction[] reactions =
        senders < Runtime.getRuntime().availableProcessors()
            ? new Reaction[] {BARE, SPIN, YIELD}
            : new Reaction[] {YIELD};
    return singly
        ? retrying(kind, trial, reactions)
        : new Subject(kind.label(), settings("", trial, reactions));
  }

  static Subject spinningPing(Kind kind, int capacity) {
    return new Subject(
        kind.label(), settings("", queue(PingPong.class, kind, capacity), BARE, SPIN));
  }

  static Subject blockingPing(Kind kind, int capacity) {
    return blocking(kind, queue(PingPong.class, kind, capacity));
  }

  /** Round trips while other threads keep every core busy. */
  static Subject busyPing(Kind kind) {
    return blocking(kind, queue(PingPong.class, kind, 16).with("busy", true));
  }

  /** Short timed polls while other threads keep every core busy. */
  static Subject busyPoll(Kind kind) {
    return blocking(kind, polling(kind, 1, 100).with("busy", true));
  }

  /** Many receivers in long timed polls. */
  static Subject idle(Kind kind) {
    return blocking(kind, polling(kind, 200, 100_000));
  }

  static Subject locking(Kind kind, int threads) {
    return Subject.of(kind.label(), queue(Locking.class, kind, 1).with("threads", threads));
  }

  /** The same work, with its allocation counted instead of its time. */
  static Subject allocation(Subject work) {
    Trial counted = Trial.of(Allocation.class);
    return new Subject(
        work.name(),
        work.settings().stream()
            .map(setting -> new Setting(setting.name(), counted.with("of", setting.trial())))
            .toList());
  }

  static Subject footprint(Kind kind) {
    return Subject.of(kind.label(), Trial.of(Footprint.class).with("kind", kind));
  }

  static Subject futureFootprint(Kind kind) {
    return Subject.of(kind.label(), Trial.of(FutureFootprint.class).with("kind", kind));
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

  private static Trial queue(Class<?> lane, Kind kind, int capacity) {
    return Trial.of(lane).with("kind", kind).with("capacity", capacity).with("form", Form.TRY);
  }

  private static Trial flow(Kind kind, int capacity, Traffic traffic, int senders, int receivers) {
    return queue(Flow.class, kind, capacity)
        .with("traffic", traffic)
        .with("pace", Pace.FLAT_OUT)
        .with("senders", senders)
        .with("receivers", receivers);
  }

  private static Trial batches(Kind kind, int capacity, Traffic traffic, int senders) {
    return queue(Batches.class, kind, capacity).with("traffic", traffic).with("senders", senders);
  }

  private static Trial fanIn(Class<?> lane, Kind kind, int senders) {
    return queue(lane, kind, 1024).with("traffic", Traffic.FRESH).with("senders", senders);
  }

  private static Trial shaped(Class<?> lane, Shape shape, boolean yielding) {
    Trial trial = Trial.of(lane).with("capacity", 1024).with("traffic", Traffic.FRESH);
    return trial.with("shape", shape).with("yielding", yielding);
  }

  private static Subject onEachExecutor(String name, Trial publishing) {
    Trial trial = publishing.with("traffic", Traffic.FRESH);
    return new Subject(
        name,
        List.of(
            new Setting("thread", trial), new Setting("forkJoin", trial.with("forkJoin", true))));
  }

  private static Trial polling(Kind kind, int receivers, int micros) {
    return queue(Polling.class, kind, 16).with("receivers", receivers).with("micros", micros);
  }

  private static Subject blocking(Kind kind, Trial trial) {
    return Subject.of(kind.label(), trial.with("form", Form.PUT));
  }

  private static Subject retrying(Kind kind, Trial trial, Reaction... reactions) {
    List<Setting> settings = settings("", trial, reactions);
    if (kind.hasRelaxedForms()) {
      settings.addAll(settings("relaxed-", trial.with("form", Form.RELAXED), reactions));
    }
    return new Subject(kind.label(), settings);
  }

  static List<Setting> settings(String prefix, Trial trial, Reaction... reactions) {
    List<Setting> settings = new ArrayList<>();
    for (Reaction reaction : reactions) {
      String name = prefix + reaction.name().toLowerCase(Locale.ROOT);
      settings.add(new Setting(name, trial.with("reaction", reaction)));
    }
    return settings;
  }
}
