package io.bchan.bakery.internal.lock;

import io.bchan.channel.internal.waiting.WaitQueue;

/** Where threads wait, strictly in order, for a participant of a {@link LeasedBakery}. */
final class OverflowQueue extends WaitQueue {
  private final LeasedBakery bakery;

  OverflowQueue(LeasedBakery bakery) {
    super(bakery.policy);
    this.bakery = bakery;
  }

  @Override
  public boolean test(int count) {
    return bakery.hasVacancy();
  }

  @Override
  protected Node newNode() {
    return new Node(this) {
      @Override
      public boolean isReady() {
        return first() == this && bakery.hasVacancy();
      }

      @Override
      protected Object blocker() {
        return bakery.holder();
      }
    };
  }
}
