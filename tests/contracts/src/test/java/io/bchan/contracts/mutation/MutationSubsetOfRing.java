package io.bchan.contracts.mutation;

import io.bchan.contracts.channel.ChannelContract;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.sides.OneReceiverContract;
import io.bchan.contracts.sides.OneSenderContract;
import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the ring's contract, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfRing extends ChannelContract
    implements OneSenderContract, OneReceiverContract {
  MutationSubsetOfRing() {
    super(Kind.FGBBUF);
  }
}
