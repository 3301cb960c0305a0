package io.bchan.explorer.shipped;

import io.bchan.buffer.BBuf;
import io.bchan.channel.BChan;
import io.bchan.explorer.Fields;
import io.bchan.explorer.Scenario;
import io.vavr.collection.List;

/**
 * The refinement mapping from the compiled ring to BBuf, and so to BChan.
 *
 * <p>In the book pBar is p + 1 between p2 and p3, and cBar is c + 1 between c2 and c3. Compiled
 * code has no pc to read, so this record is a history variable that stands for it: p2 is the write
 * that fills the slot at pBar, and c2 the write that clears the slot at cBar. A batch's p2 is as
 * many Producer steps as it has messages.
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
    return new Bars(ring.p(), ring.c(), List.range(ring.c(), ring.p()).map(ring::at));
  }

  private Bars next(RingInternals ring, int batch) {
    Bars next = this;
    if (pBar > cBar && ring.at(cBar).isEmpty()) {
      BBuf<String> before = toBBuf(ring.n(), List.empty());
      next = new Bars(pBar, cBar + 1, ch.tail());
      require(
          before.canReceive() && next.is(before.receive(), before.toBChan().receive()),
          "no Consumer step");
    } else {
      while (next.pBar - cBar < ring.n()
          && next.pBar - pBar < batch
          && !ring.at(next.pBar).isEmpty()) {
        String message = ring.at(next.pBar);
        BBuf<String> before = next.toBBuf(ring.n(), List.of(message));
        next = new Bars(next.pBar + 1, cBar, next.ch.append(message));
        require(
            before.canSend() && next.is(before.send(), before.toBChan().send()),
            "no Producer step");
      }
    }
    next.requireImageOf(ring, batch);
    return next;
  }

  private void requireImageOf(RingInternals ring, int batch) {
    require(
        ring.p() <= pBar && pBar <= ring.p() + batch, "p = " + ring.p() + " does not follow pBar");
    require(
        ring.c() <= cBar && cBar <= ring.c() + batch, "c = " + ring.c() + " does not follow cBar");
    require(
        List.range(cBar, pBar).map(ring::at).equals(ch),
        "a slot between cBar and pBar has changed");
    require(
        batch > 1 || List.range(pBar, cBar + ring.n()).forAll(i -> ring.at(i).isEmpty()),
        "a free slot is not null");
  }

  private BBuf<String> toBBuf(int n, List<String> in) {
    List<String> buf =
        List.tabulate(n, slot -> ch.drop(Math.floorMod(slot - cBar, n)).headOption().getOrElse(""));
    return new BBuf<>(2, in, List.empty(), buf, (int) (pBar % (2L * n)), (int) (cBar % (2L * n)));
  }

  private boolean is(BBuf<String> bbuf, BChan<String> bchan) {
    int modulus = 2 * bbuf.capacity();
    return bbuf.inv()
        && bbuf.p() == pBar % modulus
        && bbuf.c() == cBar % modulus
        && bbuf.chBar().equals(ch)
        && bbuf.toBChan().equals(bchan);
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
