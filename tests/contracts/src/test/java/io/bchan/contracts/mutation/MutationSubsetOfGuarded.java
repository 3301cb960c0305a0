package io.bchan.contracts.mutation;

import io.bchan.contracts.channel.ChannelContract;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.sides.ReceiversInTurnContract;
import io.bchan.contracts.sides.SendersInTurnContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the contract on each kind of side, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfGuarded {
  @Nested
  class Mpsc extends ChannelContract implements SendersInTurnContract {
    Mpsc() {
      super(Kind.MPSC);
    }
  }

  @Nested
  class Spmc extends ChannelContract implements ReceiversInTurnContract {
    Spmc() {
      super(Kind.SPMC);
    }
  }
}
