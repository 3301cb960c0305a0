package io.bchan.benchmarks.race;

import static io.bchan.benchmarks.queues.Kind.ABQ;
import static io.bchan.benchmarks.queues.Kind.ABQ_FAIR;
import static io.bchan.benchmarks.queues.Kind.AGRONA;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPMC;
import static io.bchan.benchmarks.queues.Kind.JCTOOLS_MPSC;
import static io.bchan.benchmarks.queues.Kind.LBQ;

import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.queues.Port;
import java.util.ArrayList;
import java.util.List;

/** Runs many kinds of queue through the shared ports, so that no call in them has one target. */
final class Mixing {
  private static final int CAPACITY = 16;
  private static final int LAPS = 1000;

  private Mixing() {}

  static void mix(Form form) throws InterruptedException {
    List<Kind> kinds = new ArrayList<>(form == Form.RELAXED ? List.of() : Kind.channels());
    kinds.addAll(
        switch (form) {
          case TRY -> List.of(JCTOOLS, JCTOOLS_MPSC, JCTOOLS_MPMC, AGRONA);
          case RELAXED -> List.of(JCTOOLS, JCTOOLS_MPSC, JCTOOLS_MPMC);
          case PUT, SEND -> List.of(ABQ, ABQ_FAIR, LBQ);
        });
    List<Port> ports = kinds.stream().map(kind -> kind.port(form)).toList();
    List<Object> queues = kinds.stream().map(kind -> kind.open(CAPACITY, form)).toList();
    // A try form also meets a full queue and an empty one.
    int calls = form.blocks() ? CAPACITY : CAPACITY + 1;
    for (int lap = 0; lap < LAPS; lap++) {
      for (int k = 0; k < kinds.size(); k++) {
        for (int i = 0; i < calls; i++) {
          ports.get(k).offer(queues.get(k), Messages.REUSED[i]);
        }
        for (int i = 0; i < calls; i++) {
          ports.get(k).poll(queues.get(k));
        }
      }
    }
  }
}
