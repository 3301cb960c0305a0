package io.bchan.benchmarks.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.benchmarks.queues.Kind;
import org.junit.jupiter.api.Test;

class BytesTest {
  /** A linked queue makes every slot on first need. */
  @Test
  void aFootprintIncludesWhatFillingMakes() throws InterruptedException {
    var footprint = new Footprint();
    footprint.kind = Kind.LBQ;
    var sizes = new Footprint.Sizes();
    footprint.weigh(sizes);
    assertThat(sizes.slot).isBetween(16.0, 32.0);
    assertThat(sizes.size).isEqualTo(sizes.fixed + 16 * sizes.slot);
  }

  @Test
  void aParcelIsSeenToTakeAboutAHundredBytes() throws Exception {
    var allocation = new Allocation();
    allocation.of =
        "Flow kind=JCTOOLS capacity=1024 form=TRY reaction=YIELD traffic=PARCELS pace=FLAT_OUT"
            + " senders=1 receivers=1";
    allocation.open();
    var counts = new Allocation.Counts();
    try {
      allocation.count(new Allocation.Counts()); // Loading classes allocates too.
      allocation.count(counts);
    } finally {
      allocation.close();
    }
    assertThat((double) counts.allocated / counts.delivered).isBetween(96.0, 112.0);
  }
}
