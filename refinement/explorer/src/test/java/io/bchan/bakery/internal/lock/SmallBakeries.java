package io.bchan.bakery.internal.lock;

import io.bchan.channel.WaitStrategy;

/** Makes bakeries with so few participants, beside 0, that a few threads overflow them. */
public final class SmallBakeries {
  private SmallBakeries() {}

  public static LeasedBakery leased(int participants, WaitStrategy strategy) {
    return new LeasedBakery(participants, strategy);
  }
}
