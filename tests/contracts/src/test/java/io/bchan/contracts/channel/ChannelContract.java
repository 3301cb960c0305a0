package io.bchan.contracts.channel;

import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.queue.BlockingQueueContract;
import io.bchan.contracts.queue.QueueParkingContract;
import io.bchan.contracts.queue.WatchedQueueContract;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;

/** What every channel promises. ChannelsTest runs it on each. */
public abstract class ChannelContract
    implements SendAndReceiveContract,
        FailureContract,
        HandlesContract,
        InspectionContract,
        MemoryContract,
        QueueViewContract,
        ReentryContract,
        RefusalContract,
        BlockingQueueContract,
        QueueParkingContract,
        WatchedQueueContract {
  private final Kind kind;

  protected ChannelContract(Kind kind) {
    this.kind = kind;
  }

  @Override
  public Kind kind() {
    return kind;
  }

  /** A weakly consistent iterator shows no one moment. */
  @Override
  public List<Listing> listings() {
    return Stream.of(Listing.values())
        .filter(listing -> listing != Listing.ITERATOR || kind.isRing())
        .toList();
  }

  @Override
  public <T> BlockingQueue<T> queue(int capacity) {
    return kind.<T>create(capacity).asQueue();
  }
}
