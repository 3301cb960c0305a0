package io.bchan.contracts;

import io.bchan.contracts.channel.ChannelContract;
import io.bchan.contracts.channel.NeedsBackPressure;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.queue.WorkQueueContract;
import io.bchan.contracts.sides.LockFreeContract;
import io.bchan.contracts.sides.LockFreeReceiversContract;
import io.bchan.contracts.sides.ManyReceiversContract;
import io.bchan.contracts.sides.ManySendersContract;
import io.bchan.contracts.sides.OneReceiverContract;
import io.bchan.contracts.sides.OneSenderContract;
import io.bchan.contracts.sides.ReceiversInTurnContract;
import io.bchan.contracts.sides.RemovalRaceContract;
import io.bchan.contracts.sides.SendersInTurnContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** Runs the contract on each channel, with the further promises that its two sides make. */
@Tag("contract")
class ChannelsTest {
  @Nested
  class Ring extends ChannelContract implements OneSenderContract, OneReceiverContract {
    Ring() {
      super(Kind.FGBBUF);
    }
  }

  @Nested
  @Tag("thorough")
  class Mpsc extends ChannelContract implements SendersInTurnContract, OneReceiverContract {
    Mpsc() {
      super(Kind.MPSC);
    }
  }

  @Nested
  @Tag("thorough")
  class Spmc extends ChannelContract
      implements OneSenderContract, ReceiversInTurnContract, RemovalRaceContract {
    Spmc() {
      super(Kind.SPMC);
    }
  }

  @Nested
  class Mpmc extends ChannelContract
      implements SendersInTurnContract,
          ReceiversInTurnContract,
          RemovalRaceContract,
          WorkQueueContract {
    Mpmc() {
      super(Kind.MPMC);
    }
  }

  @Nested
  @Tag("thorough")
  class SingleLock extends ChannelContract
      implements SendersInTurnContract,
          ReceiversInTurnContract,
          RemovalRaceContract,
          WorkQueueContract {
    SingleLock() {
      super(Kind.SINGLE_LOCK);
    }
  }

  @Nested
  @Tag("thorough")
  class FreeMpsc extends ChannelContract
      implements ManySendersContract, OneReceiverContract, LockFreeContract {
    FreeMpsc() {
      super(Kind.FREE_MPSC);
    }
  }

  @Nested
  class FreeMpmc extends ChannelContract
      implements ManySendersContract,
          ManyReceiversContract,
          WorkQueueContract,
          LockFreeContract,
          LockFreeReceiversContract {
    FreeMpmc() {
      super(Kind.FREE_MPMC);
    }
  }

  @Nested
  @Tag("thorough")
  class Weighted extends ChannelContract
      implements ManySendersContract, ManyReceiversContract, WorkQueueContract {
    Weighted() {
      super(Kind.WEIGHTED);
    }
  }

  @Nested
  @Tag("thorough")
  @NeedsBackPressure.Absent
  class DropOldest extends ChannelContract implements ManyReceiversContract {
    DropOldest() {
      super(Kind.DROP_OLDEST);
    }
  }

  @Nested
  @Tag("thorough")
  @NeedsBackPressure.Absent
  class DropNewest extends ChannelContract implements ManyReceiversContract {
    DropNewest() {
      super(Kind.DROP_NEWEST);
    }
  }
}
