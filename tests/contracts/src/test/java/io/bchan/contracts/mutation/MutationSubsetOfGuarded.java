package io.bchan.contracts.mutation;

import io.bchan.contracts.channel.ChannelContract;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.sides.ManyReceiversContract;
import io.bchan.contracts.sides.ManySendersContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the contract on each kind of side, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfGuarded {
  @Nested
  class Mpsc extends ChannelContract implements ManySendersContract {
    Mpsc() {
      super(Kind.MPSC);
    }
  }

  @Nested
  class Spmc extends ChannelContract implements ManyReceiversContract {
    Spmc() {
      super(Kind.SPMC);
    }
  }
}
