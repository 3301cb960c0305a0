package io.bchan.properties;

import java.util.concurrent.BlockingQueue;

/** What every channel promises. {@link ChannelsTest} runs it on each. */
abstract class ChannelContract
    implements CapacityContract,
        BatchContract,
        WaitingContract,
        InterruptContract,
        CloseContract,
        CancelContract,
        InspectionContract,
        MemoryContract,
        TrafficContract,
        QueueViewContract,
        ParkingContract,
        ReentryContract,
        RefusalContract,
        BlockingQueueContract,
        QueueParkingContract,
        WatchedQueueContract {
  private final Kind kind;

  ChannelContract(Kind kind) {
    this.kind = kind;
  }

  @Override
  public Kind kind() {
    return kind;
  }

  @Override
  public <T> BlockingQueue<T> queue(int capacity) {
    return kind.<T>create(capacity).asQueue();
  }
}
