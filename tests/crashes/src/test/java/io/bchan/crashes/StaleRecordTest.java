package io.bchan.crashes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;

/** A position is written twice if a power cut has taken p back, or a sender has not published. */
class StaleRecordTest {
  private static final int SECTOR_OF_THE_POINTERS = 1;

  @Test
  @Disabled("A stamp does not tell two records of one position apart, so the older is delivered")
  void aMessageThatOneCutHasLostDoesNotReplaceOneThatTheNextLoses() {
    PowerCutLane lane = new PowerCutLane(512);
    assertTrue(lane.send(8));
    lane.cutPower((sector, writes) -> sector == SECTOR_OF_THE_POINTERS ? 0 : writes);
    assertTrue(lane.send(8));
    lane.cutPower((sector, writes) -> sector == SECTOR_OF_THE_POINTERS ? writes : 0);
    lane.drain();
  }
}
