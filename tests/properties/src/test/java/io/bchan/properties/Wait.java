package io.bchan.properties;

import static io.bchan.properties.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.Channel;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A call that waits without a timeout, and the call by which another thread ends that wait. */
record Wait(String name, Call.Action block, Call.Action release) {
  /** Returns take and put, each on a queue of its own. */
  static List<Wait> onQueues(QueueSubject subject) {
    BlockingQueue<Integer> empty = subject.queue(1);
    BlockingQueue<Integer> full = subject.fullQueue(1);
    return List.of(
        new Wait("take", () -> assertThat(empty.take()).isEqualTo(7), () -> empty.add(7)),
        new Wait("put", () -> full.put(7), () -> assertThat(full.poll()).isZero()));
  }

  /** Returns the single and batch forms, each on a channel of its own. */
  static List<Wait> onChannels(Kind kind) {
    return List.of(
        receiving(kind, ReceiveForm.RECEIVE),
        receiving(kind, ReceiveForm.RECEIVE_SOME),
        sending(kind, SendForm.SEND),
        sending(kind, SendForm.SEND_SOME));
  }

  /** Returns await and awaitUninterruptibly, each on a lock of its own. */
  static List<Wait> onConditions(LockContract subject) {
    return List.of(
        awaiting(subject.views(2), ConditionContract.Await.UNTIMED),
        awaiting(subject.views(2), ConditionContract.Await.UNINTERRUPTIBLY));
  }

  private static Wait receiving(Kind kind, ReceiveForm form) {
    Channel<Integer> channel = kind.create(1);
    return new Wait(
        form.name(), () -> assertThat(form.receive(channel)).isEqualTo(7), () -> channel.send(7));
  }

  private static Wait sending(Kind kind, SendForm form) {
    Channel<Integer> channel = fill(kind.create(1), 1);
    return new Wait(
        form.name(), () -> assertThat(form.send(channel, 7)).isTrue(), channel::receive);
  }

  private static Wait awaiting(List<Lock> views, ConditionContract.Await form) {
    Condition condition = views.get(0).newCondition();
    return new Wait(
        form.name(),
        () -> LockContract.locked(views.get(0), () -> form.await(condition)),
        () -> LockContract.locked(views.get(1), condition::signal));
  }

  /** Asserts that the waiter parks without a timeout, and that the release wakes it. */
  void assertShowsAsWaiting() throws Exception {
    Call<Void> waiter = Call.run(block).parked();
    assertThat(waiter.thread().getState()).as(name).isEqualTo(Thread.State.WAITING);
    release.run();
    waiter.result();
  }

  /** Asserts that the wait ends though the release needs the only thread of the waiter's pool. */
  void assertLetsItsPoolGoOn() {
    try (SmallPool pool = SmallPool.thatMayGrow()) {
      Call<Void> waiter = pool.run(block).parked();
      Call<Void> releaser = pool.run(release);
      Checks.eventually("the pool runs another task during " + name, releaser::isDone);
      Call.awaitAll(List.of(releaser, waiter));
    }
  }

  /** Asserts that the wait goes on, and then ends well, in a pool that refuses a spare thread. */
  void assertWaitsInAPoolThatMayNotGrow() throws Exception {
    try (SmallPool pool = SmallPool.thatMayNotGrow()) {
      Call<Void> waiter = pool.run(block).parked();
      release.run();
      waiter.result();
    }
  }
}
