package io.bchan.explorer.shipped;

import io.bchan.buffer.BBuf;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import io.vavr.collection.List;

/**
 * The refinement mapping from the compiled ring to BBuf, and so to BChan.
 *
 * <p>In the book pBar is p + 1 between p2 and p3, and cBar is c + 1 between c2 and c3. Compiled
 * code has no pc to read, so this record is a history variable that stands for it: p2 is a write
 * that puts a message at pBar, and c2 one that clears a slot in use. A batch's p2 is as many
 * Producer steps as it has messages.
 *
 * <p>BBuf takes each step from this record, and what the slots then hold must be its result.
 */
record Bars(long pBar, long cBar, List<String> ch) {
  /** Adds the mapping to a scenario in which no call moves more than {@code batch} messages. */
  static Scenario checked(Scenario scenario, int batch) {
    return scenario.refines(
        "pBar and cBar",
        Bars::atRest,
        (bars, fields) -> bars.next(RingInternals.of(fields), batch));
  }

  private static Bars atRest(Fields fields) {
    RingInternals ring = RingInternals.of(fields);
    return read(ring, ring.p(), ring.c());
  }

  private static Bars read(RingInternals ring, long pBar, long cBar) {
    return new Bars(
        pBar, cBar, List.range(cBar, pBar).map(sequence -> RingView.at(ring, sequence)));
  }

  private Bars next(RingInternals ring, int batch) {
    Bars next = read(ring, pBar, cBar);
    if (next.ch.contains("")) {
      next = read(ring, pBar, cBar + 1);
      next.require(
          toBBuf(ring.n(), List.empty()).receive().chBar().equals(next.ch), "no Consumer step");
    } else if (hasArrival(ring)) {
      next = this;
      do {
        BBuf<String> before = next.toBBuf(ring.n(), List.of(RingView.at(ring, next.pBar)));
        next = read(ring, next.pBar + 1, cBar);
        next.require(before.canSend() && before.send().chBar().equals(next.ch), "no Producer step");
      } while (next.pBar - pBar < batch && next.hasArrival(ring));
    } else {
      require(next.equals(this), "a slot between cBar and pBar has changed");
    }
    next.requireImageOf(ring, batch);
    return next;
  }

  /** In a full ring of just N slots, the one at pBar is the head's. */
  private boolean hasArrival(RingInternals ring) {
    String message = RingView.at(ring, pBar);
    return !message.isEmpty() && !(ch.size() == ring.n() && message.equals(ch.head()));
  }

  private void requireImageOf(RingInternals ring, int batch) {
    require(
        ring.p() <= pBar && pBar <= ring.p() + batch, "p = " + ring.p() + " does not follow pBar");
    require(
        ring.c() <= cBar && cBar <= ring.c() + batch, "c = " + ring.c() + " does not follow cBar");
    require(
        batch > 1 || List.range(pBar, cBar + ring.n()).forAll(i -> ring.at(i).isEmpty()),
        "a free slot is not null");
  }

  private BBuf<String> toBBuf(int n, List<String> in) {
    List<String> buf =
        List.tabulate(n, slot -> ch.drop(Math.floorMod(slot - cBar, n)).headOption().getOrElse(""));
    return new BBuf<>(2, in, List.empty(), buf, (int) (pBar % (2L * n)), (int) (cBar % (2L * n)));
  }

  private void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise + ", with " + this);
    }
  }

  @Override
  public String toString() {
    return "pBar = " + pBar + ", cBar = " + cBar + ", ch = " + ch.asJava();
  }
}
