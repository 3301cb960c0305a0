package io.bchan.crashes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** A header at byte 1020 of a lane has its length in one sector, and its stamp in the next. */
class TornHeaderTest {
  private static final int SECTOR_OF_THE_LENGTH = 3;

  private final PowerCutLane lane = new PowerCutLane(1112);

  @Test
  void paddingIsNotTakenForAnEmptyMessage() {
    pass(500, 496); // Up to 1020.
    lane.force();
    assertTrue(lane.send(100)); // After padding, whose length replaces a 0.
    loseTheLength();
  }

  @Test
  void anEmptyMessageIsNotTakenForPadding() {
    pass(500, 496, 500, 496); // Leaves padding at 1020, and comes to it again.
    lane.force();
    assertTrue(lane.send(0));
    assertTrue(lane.send(68));
    assertTrue(lane.send(8));
    loseTheLength();
  }

  private void pass(int... lengths) {
    for (int length : lengths) {
      assertTrue(lane.send(length));
      lane.drain();
    }
  }

  private void loseTheLength() {
    lane.cutPower((sector, writes) -> sector == SECTOR_OF_THE_LENGTH ? 0 : writes);
    lane.drain();
  }
}
