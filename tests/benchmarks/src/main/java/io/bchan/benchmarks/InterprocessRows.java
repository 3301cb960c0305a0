package io.bchan.benchmarks;

import static io.bchan.benchmarks.race.RecordSize.LARGE;
import static io.bchan.benchmarks.race.RecordSize.MEDIUM;
import static io.bchan.benchmarks.race.RecordSize.SMALL;

import io.bchan.benchmarks.Subject.Setting;
import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.race.AgronaRecords;
import io.bchan.benchmarks.race.FileLocking;
import io.bchan.benchmarks.race.MappedIdling;
import io.bchan.benchmarks.race.MappedRecords;
import io.bchan.benchmarks.race.Metric;
import io.bchan.benchmarks.race.Reaction;
import io.bchan.benchmarks.race.RecordSize;
import io.bchan.benchmarks.race.Trial;
import io.bchan.benchmarks.race.TwoProcesses;
import java.util.List;

/** MappedChannel and FileBakeryLock, against Agrona, a socket and the operating system's lock. */
record InterprocessRows(Catalogue rows) {
  private static final String CHANNEL = "MappedChannel";

  void add() {
    rows.section("MappedChannel against Agrona's ring buffers, between threads, 1 MiB in all");
    records(1, SMALL, 1.5);
    records(1, LARGE, 1.5);
    records(3, SMALL, 2);

    rows.section(
        "Two processes, blocking calls, 100-byte messages: a stream, and median request and answer");
    Trial stream = Trial.of(TwoProcesses.class).with("size", MEDIUM);
    Trial ping = stream.with("ping", true);
    Trial busyPing = ping.with("busy", true);
    againstSocket("stream", Metric.RATE, 3, blocking(stream), stream);
    againstSocket("ping", Metric.P50, 5, Subject.of(CHANNEL, ping), ping);
    againstSocket("ping-busy", Metric.P50, 0.7, Subject.of(CHANNEL, busyPing), busyPing);

    rows.section(
        "MappedChannel: a blocked receiver's processor time, and bytes allocated per message");
    Subject idle = Subject.of(CHANNEL, Trial.of(MappedIdling.class));
    add("idle", Metric.LOAD, Target.under(1), idle);
    Trial flow = records(MappedRecords.class, 1, SMALL).with("form", Form.SEND);
    add(
        "alloc",
        Metric.ALLOCATED,
        Target.NO_ALLOCATION,
        Subjects.allocation(Subject.of(CHANNEL, flow)));

    rows.section("A lock in a file: lock and unlock, uncontended");
    Trial locking = Trial.of(FileLocking.class);
    Subject bakery = Subject.of("FileBakeryLock", locking.with("bakery", true));
    add("lock", Metric.RATE, Target.times(10), bakery, Subject.of("FileChannel", locking));
  }

  private void records(int senders, RecordSize size, double target) {
    Trial ours = records(MappedRecords.class, senders, size).with("form", Form.TRY);
    List<Setting> settings = retrying(ours);
    settings.addAll(Subjects.settings("batch-", ours.with("batched", true), Reaction.YIELD));
    add(
        senders + ":1-" + size.bytes(),
        Metric.RATE,
        Target.times(target),
        new Subject(CHANNEL, settings),
        new Subject("Agrona", retrying(records(AgronaRecords.class, senders, size))));
  }

  private static Trial records(Class<?> lane, int senders, RecordSize size) {
    return Trial.of(lane).with("senders", senders).with("size", size);
  }

  private static List<Setting> retrying(Trial trial) {
    return Subjects.settings("", trial, Reaction.SPIN, Reaction.YIELD, Reaction.PARK);
  }

  private static Subject blocking(Trial trial) {
    return new Subject(
        CHANNEL,
        List.of(
            new Setting("receive", trial),
            new Setting("receiveSome", trial.with("batched", true))));
  }

  private void againstSocket(String name, Metric metric, double target, Subject ours, Trial work) {
    add(name, metric, Target.times(target), ours, Subject.of("socket", work.with("socket", true)));
  }

  private void add(String name, Metric metric, Target target, Subject ours, Subject... peers) {
    rows.add("interprocess-" + name, metric, target, ours, List.of(peers));
  }
}
