package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Copies;
import io.bchan.benchmarks.queues.Form;
import io.bchan.benchmarks.queues.Kind;
import io.bchan.benchmarks.queues.Port;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/** Turns a trial into a lane, and tells the lane's class what its constants are. */
public record Contestant(Trial trial) {
  /** Makes the trial's queues, and a copy of its loops that nothing else runs. */
  public Lane open() {
    return open(() -> kind().open(trial.number("capacity"), form()));
  }

  Lane open(Supplier<Object> queues) {
    return (Lane) Copies.instantiate(trial.benchmark(), this, queues);
  }

  static Contestant of(MethodHandles.Lookup lane) {
    return Copies.data(lane, Contestant.class);
  }

  /**
   * Returns a port for this lane alone, unless the traffic is mixed, where sharing is the point.
   */
  Port port() {
    Port shared = kind().port(form());
    return trial.has("traffic", Traffic.MIXED) ? shared : Copies.of(shared);
  }

  /** A blocking call never fails, so its trial names no reaction. */
  Reaction reaction() {
    return form().blocks() ? Reaction.BARE : trial.choice("reaction", Reaction.class);
  }

  Form form() {
    return trial.choice("form", Form.class);
  }

  boolean needsPromotion() {
    return trial.has("traffic", Traffic.FRESH) || trial.has("traffic", Traffic.PARCELS);
  }

  boolean needsBusyCores() {
    return trial.has("busy", true);
  }

  Kind kind() {
    return trial.choice("kind", Kind.class);
  }
}
