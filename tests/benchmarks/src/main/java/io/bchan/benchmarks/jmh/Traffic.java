package io.bchan.benchmarks.jmh;

import java.util.ArrayList;
import java.util.List;

/** The conditions under which messages flow. */
public enum Traffic {
  /** One message is sent again and again, so the collector never runs. */
  REUSED,
  /** Each message is new, and the queue is in the old generation, as a long-lived one would be. */
  FRESH,
  /** As {@link #REUSED}, after many kinds of queue have run through the same call sites. */
  MIXED;

  private static final int MIXING_CAPACITY = 16;
  private static final int MIXING_LAPS = 1000;

  /** Brings the JVM into this condition. Call it once the subject exists. */
  void prepare(Reaction reaction) throws InterruptedException {
    if (this == FRESH) {
      Heap.settle();
    } else if (this == MIXED && reaction == Reaction.BLOCK) {
      mixBlockingForms();
    } else if (this == MIXED) {
      mixTryForms();
    }
  }

  private static List<Kind> kindsWith(Kind... others) {
    var kinds =
        new ArrayList<>(List.of(Kind.FGBBUF, Kind.MPSC, Kind.SPMC, Kind.MPMC, Kind.SINGLE_LOCK));
    kinds.addAll(List.of(others));
    return kinds;
  }

  private static void mixBlockingForms() throws InterruptedException {
    List<Pipe> pipes = new ArrayList<>();
    for (Kind kind : kindsWith(Kind.ABQ, Kind.ABQ_FAIR, Kind.LBQ)) {
      pipes.add(kind.open(MIXING_CAPACITY, Reaction.BLOCK, false));
    }
    for (int i = 0; i < MIXING_LAPS * MIXING_CAPACITY; i++) {
      for (Pipe pipe : pipes) {
        pipe.put(new Message());
        pipe.take().read();
      }
    }
  }

  /** Calls offer and poll directly, so that the harness's own retry loop is still inlined. */
  private static void mixTryForms() {
    List<TryPipe> pipes = new ArrayList<>();
    for (Kind kind : kindsWith(Kind.JCTOOLS, Kind.JCTOOLS_MPSC, Kind.JCTOOLS_MPMC, Kind.AGRONA)) {
      pipes.add(kind.trying(MIXING_CAPACITY, Reaction.BARE, false));
      if (kind.hasRelaxedForms()) {
        pipes.add(kind.trying(MIXING_CAPACITY, Reaction.BARE, true));
      }
    }
    for (int lap = 0; lap < MIXING_LAPS; lap++) {
      for (TryPipe pipe : pipes) {
        Message message = new Message();
        while (pipe.offer(message)) {
          message = new Message();
        }
        while ((message = pipe.poll()) != null) {
          message.read();
        }
      }
    }
  }
}
