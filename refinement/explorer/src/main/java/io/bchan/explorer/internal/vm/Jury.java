package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.judge.Alternatives;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Pacer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Tells the judges what happens during a step. */
final class Jury {
  private final Machine machine;
  private final Memory memory;

  /** States share this array, so it is replaced and never changed. */
  Judge[] judges = {};

  /** Whether the queue's judge may make a deviation of retries that could go on for ever. */
  boolean rationing = true;

  /** How many events the threads have reported. */
  long reports;

  private int candidates;
  private boolean reported;

  Jury(Machine machine) {
    this.machine = machine;
    memory = machine.memory;
  }

  void begin() {
    judges = machine.program.judges().stream().map(Supplier::get).toArray(Judge[]::new);
    observe();
  }

  void load(State state) {
    judges = state.judges;
    candidates = state.candidates() & ((2 << machine.threads.main) - 1);
    reported = false;
  }

  /** Lets the judges see the fields. */
  void observe() {
    if (machine.cast.isLaunched()) {
      FieldView view = new FieldView(machine, machine.objects.get(machine.cast.shared()));
      update(judge -> judge.observe(view));
    }
  }

  void turn(Frames frames, int epoch) {
    if (reported) {
      memory.stop();
    } else if (isHeldBack()) {
      memory.block();
    } else if (memory.pass(Pacer.Point.TURN, 0)) {
      frames.time = machine.clock.timeoutsLast ? frames.time : machine.alone.time.inEpoch(epoch);
    }
  }

  private boolean isHeldBack() {
    return rationing
        && !memory.profile.isUnreduced()
        && judges.length > 0
        && judges[0].holdsBack(memory.thread(), candidates)
        && memory.pacer().allows(Pacer.Point.TURN, 0)
        && memory.pacer().choose(Pacer.Choice.RETRY, 2, i -> i) == 0;
  }

  void report(int kind, int a, int b, String text) {
    reported = true;
    reports++;
    tell(kind, a, b, text);
  }

  void tell(int kind, int a, int b, String text) {
    int effects = Math.min(memory.takeEffects(), rationing ? Integer.MAX_VALUE : Memory.LOCKED);
    Event event =
        new Event(
            kind, memory.thread(), a, b, text, memory.store.clockOf(memory.thread()), effects);
    if (memory.recorder != null && kind != Event.STOPPED) {
      memory.recorder.call(judges[0].describe(event), event.beginsCall());
    }
    update(judge -> memory.recorder == null ? judge.hear(event) : Alternatives.hear(judge, event));
  }

  private void update(UnaryOperator<Judge> change) {
    for (int i = 0; i < judges.length; i++) {
      Judge next = change.apply(judges[i]);
      if (next != judges[i]) {
        if (memory.recorder != null && next.image() != null) {
          memory.recorder.image(i, next.image());
        }
        judges = judges.clone();
        judges[i] = next;
      }
    }
  }
}
