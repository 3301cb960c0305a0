package io.bchan.properties;

import org.junit.jupiter.api.Test;

/** What {@link QueueParkingContract} asks of put and take, for the channel's own forms. */
interface ParkingContract extends Subject {
  @Test
  default void anUntimedWaitOnANewChannelShowsAsWaiting() throws Exception {
    for (Wait wait : Wait.onChannels(kind())) {
      wait.assertShowsAsWaiting();
    }
  }

  @Test
  default void anUntimedWaitLetsASmallForkJoinPoolGoOn() {
    Wait.onChannels(kind()).forEach(Wait::assertLetsItsPoolGoOn);
  }

  @Test
  default void anUntimedWaitWorksInAForkJoinPoolThatMayNotGrow() throws Exception {
    for (Wait wait : Wait.onChannels(kind())) {
      wait.assertWaitsInAPoolThatMayNotGrow();
    }
  }
}
