package io.bchan.contracts.mutation;

import io.bchan.contracts.channel.ChannelContract;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.sides.LockFreeContract;
import io.bchan.contracts.sides.LockFreeReceiversContract;
import io.bchan.contracts.sides.ManyReceiversContract;
import io.bchan.contracts.sides.ManySendersContract;
import io.bchan.contracts.sides.OneReceiverContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the lock-free channels' contract, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfLockFree {
  @Nested
  class Mpsc extends ChannelContract implements OneReceiverContract, LockFreeContract {
    Mpsc() {
      super(Kind.FREE_MPSC);
    }
  }

  @Nested
  class Mpmc extends ChannelContract
      implements ManySendersContract,
          ManyReceiversContract,
          LockFreeContract,
          LockFreeReceiversContract {
    Mpmc() {
      super(Kind.FREE_MPMC);
    }
  }
}
