package io.bchan.benchmarks;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.ABQ_FAIR;
import static io.bchan.benchmarks.queues.Kind.BAKERY_LOCK;
import static io.bchan.benchmarks.queues.Kind.FAIR_LOCK;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPMC;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPSC;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_SPMC;
import static io.bchan.benchmarks.queues.Kind.LBQ;
import static io.bchan.benchmarks.queues.Kind.MPMC;
import static io.bchan.benchmarks.queues.Kind.MPSC;
import static io.bchan.benchmarks.queues.Kind.SINGLE_LOCK;
import static io.bchan.benchmarks.queues.Kind.SPMC;
import static io.bchan.benchmarks.queues.Kind.UNFAIR_LOCK;
import static io.bchan.benchmarks.race.Traffic.REUSED;

import io.bchan.benchmarks.queues.Kind;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The microbenchmarks of the guarded channels and the lock. */
record GuardedRows(Catalogue rows) {
  void add() {
    channels();
    locks();
  }

  private void channels() {
    rows.section("Guarded channels, put and take, capacity 1024, by senders:receivers");
    mpmc(1, 1, Target.LEVEL, null);
    mpmc(2, 1, null, null);
    mpmc(2, 2, Target.LEVEL, Target.times(5));
    mpmc(4, 4, Target.LEVEL, null);
    againstJdk(MPMC, 8, 8, null);
    mpmc(32, 32, null, null);
    for (int senders = 1; senders <= 2; senders++) {
      againstJdk(MPSC, senders, 1, null);
      againstJcTools(MPSC, senders, 1, JCTOOLS_MPSC);
    }
    againstJdk(SPMC, 1, 1, null);
    againstJdk(SPMC, 1, 2, null);
    againstJcTools(SPMC, 1, 2, JCTOOLS_SPMC);
    againstJdk(SINGLE_LOCK, 1, 1, null);
    againstJdk(SINGLE_LOCK, 2, 1, null);
    againstJdk(SINGLE_LOCK, 2, 2, null);
    againstJdk(SINGLE_LOCK, 4, 4, null);
    againstJdk(SINGLE_LOCK, 32, 32, null);
  }

  private void mpmc(int senders, int receivers, @Nullable Target unfair, @Nullable Target fair) {
    againstJdk(MPMC, senders, receivers, unfair);
    shape(MPMC, senders, receivers, "-fair", fair, ABQ_FAIR);
    againstJcTools(MPMC, senders, receivers, JCTOOLS_MPMC);
  }

  private void againstJdk(Kind ours, int senders, int receivers, @Nullable Target target) {
    shape(ours, senders, receivers, "", target, ABQ, LBQ);
  }

  private void againstJcTools(Kind ours, int senders, int receivers, Kind peer) {
    shape(ours, senders, receivers, "-jctools", null, peer);
  }

  private void shape(
      Kind ours,
      int senders,
      int receivers,
      String suffix,
      @Nullable Target target,
      Kind... peers) {
    String name = ours.label() + "-" + senders + ":" + receivers + suffix;
    rows.rate(
        name, target, k -> Subjects.putting(k, 1024, REUSED, senders, receivers), ours, peers);
  }

  private void locks() {
    rows.section("BakeryLock, lock and unlock, by threads");
    for (int threads : List.of(1, 2, 8, 64)) {
      Function<Kind, Subject> work = kind -> Subjects.locking(kind, threads);
      Target target = threads == 2 || threads == 8 ? Target.times(2) : null;
      rows.rate("lock-" + threads, target, work, BAKERY_LOCK, FAIR_LOCK);
      rows.rate("lock-" + threads + "-unfair", null, work, BAKERY_LOCK, UNFAIR_LOCK);
    }
  }
}
