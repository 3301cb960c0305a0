package io.bchan.specs;

import io.bchan.checker.State;
import io.bchan.checker.Var;

/**
 * Where each thread of {@link LockFreeSpec} has got to in its search for the tail, or for the head:
 * a segment, and a sequence in it. The link stands for the slot after a segment's last.
 */
record LockFreeCursor(Var.Int slot, Var.Int link, int stride, Var.Int segments, Var.Int sequences) {
  int segment(State s, int i) {
    return s.get(segments, i);
  }

  int sequence(State s, int i) {
    return s.get(sequences, i);
  }

  State enter(State s, int i, int segment) {
    return s.set(segments, i, segment);
  }

  State moveTo(State s, int i, int sequence) {
    return s.set(sequences, i, sequence);
  }

  /** Moves to the sequence of the segment that is nearest to a hint. */
  State startAt(State s, int i, int hinted) {
    int base = segment(s, i) * stride;
    return moveTo(s, i, Math.min(Math.max(hinted, base), base + stride));
  }

  State next(State s, int i) {
    return moveTo(s, i, sequence(s, i) + 1);
  }

  State forget(State s, int i) {
    return moveTo(enter(s, i, 0), i, 0);
  }

  boolean atEnd(State s, int i) {
    return sequence(s, i) == (segment(s, i) + 1) * stride;
  }

  int item(State s, int i) {
    return atEnd(s, i) ? s.get(link, segment(s, i)) : s.get(slot, sequence(s, i));
  }

  State put(State s, int i, int item) {
    return atEnd(s, i) ? s.set(link, segment(s, i), item) : s.set(slot, sequence(s, i), item);
  }
}
