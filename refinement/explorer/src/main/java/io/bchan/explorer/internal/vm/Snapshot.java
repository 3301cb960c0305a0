package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Obj;
import java.util.BitSet;

/** A stopped thread: its frames, with dead locals cleared, and its time. Never changed. */
public final class Snapshot {
  private static final int PHASES = 3;

  /** Of a thread that has ended, or has yet to start. */
  static final Snapshot ENDED =
      new Snapshot(new long[0], new Insn[0], new int[0], Time.ofEpoch(0), 0);

  final long[] values;
  final Insn[] places;
  final int[] bases;
  final Time time;

  /** How often the thread has run a counted spin loop to its end, while its counter lived. */
  final int phase;

  /** Whether the thread is in a loop that is known to count its laps. */
  final boolean counting;

  /** The hash of where the thread is. */
  public final long shape;

  /** The hash of everything but the counters of spin loops. */
  public final long hash;

  /** The hash of everything. */
  public final long exact;

  /** The hash of everything but the time. */
  public final long timeless;

  Snapshot(long[] values, Insn[] places, int[] bases, Time time, int phase) {
    this.values = values;
    this.places = places;
    this.bases = bases;
    this.time = time;
    long where = 0;
    long kept = 0;
    long counts = 0;
    boolean counted = false;
    for (int frame = 0; frame < places.length; frame++) {
      where = Hashes.mix(where, places[frame].stableHash());
      BitSet counters = places[frame].counters;
      counted |= counters != null;
      for (int i = bases[frame]; i < end(frame); i++) {
        if (values[i] == 0) {
          continue;
        }
        if (counters != null && counters.get(i - bases[frame])) {
          counts += Hashes.mix(i, values[i]);
        } else {
          kept += Hashes.mix(i, values[i]);
        }
      }
    }
    boolean clockCounts = places.length > 0 && places[places.length - 1].clockCounts;
    counting = counted || clockCounts;
    this.phase = counting ? phase : 0;
    shape = where;
    hash = Hashes.mix(Hashes.mix(where + this.phase, kept), clockCounts ? 0 : time.hash());
    timeless = Hashes.mix(where, kept + counts);
    exact = Hashes.mix(hash + time.hash(), counts);
  }

  /** Marks as counters the numbers in which this differs from the same place one lap later. */
  public boolean learnCounters(Snapshot later) {
    boolean learnt = false;
    for (int frame = 0; frame < places.length; frame++) {
      Insn place = places[frame];
      for (int i = bases[frame]; i < end(frame); i++) {
        if (values[i] != later.values[i] && !Obj.isRef(values[i]) && !Obj.isRef(later.values[i])) {
          BitSet counters = place.counters == null ? new BitSet() : place.counters;
          if (!counters.get(i - bases[frame])) {
            counters.set(i - bases[frame]);
            place.counters = counters;
            learnt = true;
          }
        }
      }
    }
    Insn top = places[places.length - 1];
    if (!top.clockCounts && !hasTimeOf(later)) {
      top.clockCounts = true;
      learnt = true;
    }
    return learnt;
  }

  public boolean hasTimeOf(Snapshot other) {
    return time.equals(other.time);
  }

  /** Returns whether the end of one more counted loop would look like the ends before it. */
  public boolean isInLastPhase() {
    return phase == PHASES;
  }

  Snapshot at(Time later) {
    return new Snapshot(values, places, bases, later, phase);
  }

  public Snapshot inNextPhase() {
    return new Snapshot(values, places, bases, time, Math.min(PHASES, phase + 1));
  }

  private int end(int frame) {
    return frame + 1 < bases.length ? bases[frame + 1] : values.length;
  }
}
