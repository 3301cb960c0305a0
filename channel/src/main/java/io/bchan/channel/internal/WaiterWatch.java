package io.bchan.channel.internal;

/** Watches a side for one thread, by standing in for that thread at the side's own waiter. */
public final class WaiterWatch implements Watch {
  private final Waiter waiter;
  private final WaitPolicy policy;

  /** Of several watches on one waiter, the first to enlist speaks for all. */
  private boolean enlisted;

  /** Takes the waiter, and the policy by which a thread would wait there. */
  public WaiterWatch(Waiter waiter, WaitPolicy policy) {
    this.waiter = waiter;
    this.policy = policy;
  }

  @Override
  public boolean isReady() {
    return waiter.ready();
  }

  @Override
  public boolean enlist() {
    boolean changed = waiter.enlist();
    enlisted |= changed;
    return changed;
  }

  @Override
  public long patience() {
    return enlisted ? waiter.patience() : Waiter.FOREVER; // Asking it again would lengthen it.
  }

  @Override
  public void withdraw() {
    if (enlisted) {
      waiter.withdraw();
      enlisted = false;
    }
  }

  @Override
  public WaitPolicy policy() {
    return policy;
  }
}
