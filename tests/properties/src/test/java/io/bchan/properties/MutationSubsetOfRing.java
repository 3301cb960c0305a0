package io.bchan.properties;

import org.junit.jupiter.api.extension.ExtendWith;

/** The quick part of the ring's contract, for the pit profile. */
@ExtendWith(MutationSubset.class)
class MutationSubsetOfRing extends ChannelContract
    implements OneSenderContract, OneReceiverContract {
  MutationSubsetOfRing() {
    super(Kind.FGBBUF);
  }
}
