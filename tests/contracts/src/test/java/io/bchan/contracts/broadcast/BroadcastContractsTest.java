package io.bchan.contracts.broadcast;

import io.bchan.buffer.Broadcast;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.channel.SendAndReceiveContract;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.SidesAsChannel;
import io.bchan.contracts.sides.ManySendersContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** Seen from one subscription, a broadcast keeps the promises of a channel. */
@Tag("contract")
class BroadcastContractsTest {
  private static <T> Channel<T> asChannel(Broadcast<T> broadcast) {
    return new SidesAsChannel<>(broadcast, broadcast.subscribe()) {
      @Override
      public void cancel(Throwable cause) {
        broadcast.cancel(cause);
      }
    };
  }

  interface Contracts extends SendAndReceiveContract {
    @Override
    default <T> Channel<T> create(int capacity) {
      return create(capacity, WaitStrategy.SPIN_THEN_PARK);
    }

    /** Not a test here: a subscription may wake for each message of a batch, as it says. */
    @Override
    default void aLingeringBatchSleepsUntilItIsComplete() {}

    /** Not a test here: a broadcast allocates a little each time that a thread parks. */
    @Override
    default void aReusedSelectAndABatchAllocateNothing() {}
  }

  @Nested
  class OneSender implements Contracts {
    @Override
    public Kind kind() {
      return Kind.FGBBUF;
    }

    @Override
    public boolean isRing() {
      return false;
    }

    @Override
    public <T> Channel<T> create(int capacity, WaitStrategy strategy) {
      return asChannel(Broadcast.forOneSender(capacity, strategy));
    }
  }

  @Nested
  @Tag("thorough")
  class ManySenders implements Contracts, ManySendersContract {
    @Override
    public Kind kind() {
      return Kind.FREE_MPSC;
    }

    @Override
    public <T> Channel<T> create(int capacity, WaitStrategy strategy) {
      return asChannel(Broadcast.create(capacity, strategy));
    }
  }
}
