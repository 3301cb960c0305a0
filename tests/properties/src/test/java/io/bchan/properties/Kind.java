package io.bchan.properties;

import io.bchan.bakery.BakeryChannels;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;

/** The seven channels. */
enum Kind {
  FGBBUF(FGBBuf::create, FGBBuf::create, false, false),
  MPSC(BakeryChannels::mpsc, BakeryChannels::mpsc, true, false),
  SPMC(BakeryChannels::spmc, BakeryChannels::spmc, false, true),
  MPMC(BakeryChannels::mpmc, BakeryChannels::mpmc, true, true),
  SINGLE_LOCK(BakeryChannels::singleLock, BakeryChannels::singleLock, true, true),
  FREE_MPSC(LockFreeChannels::mpsc, LockFreeChannels::mpsc, true, false),
  FREE_MPMC(LockFreeChannels::mpmc, LockFreeChannels::mpmc, true, true);

  private interface Factory {
    Channel<Object> create(int capacity);
  }

  private interface StrategyFactory {
    Channel<Object> create(int capacity, WaitStrategy strategy);
  }

  @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
  private final Factory factory;

  @SuppressWarnings("ImmutableEnumChecker") // a reference to a static method
  private final StrategyFactory strategyFactory;

  private final boolean manySenders;
  private final boolean manyReceivers;

  Kind(
      Factory factory,
      StrategyFactory strategyFactory,
      boolean manySenders,
      boolean manyReceivers) {
    this.factory = factory;
    this.strategyFactory = strategyFactory;
    this.manySenders = manySenders;
    this.manyReceivers = manyReceivers;
  }

  @SuppressWarnings("unchecked") // a new channel holds nothing
  <T> Channel<T> create(int capacity) {
    return (Channel<T>) factory.create(capacity);
  }

  @SuppressWarnings("unchecked") // a new channel holds nothing
  <T> Channel<T> create(int capacity, WaitStrategy strategy) {
    return (Channel<T>) strategyFactory.create(capacity, strategy);
  }

  boolean isLockFree() {
    return this == FREE_MPSC || this == FREE_MPMC;
  }

  /** Returns the most that this kind may allocate for each message. */
  int bytesPerMessage() {
    return isLockFree() ? 6 : 0;
  }

  /** Returns how many of the wanted senders this kind allows. */
  int senders(int wanted) {
    return manySenders ? wanted : 1;
  }

  /** Returns how many of the wanted receivers this kind allows. */
  int receivers(int wanted) {
    return manyReceivers ? wanted : 1;
  }
}
