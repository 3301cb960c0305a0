package io.bchan.channel.internal.waiting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.WaitStrategy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The queue of waiters, with callbacks in place of threads so that each step can be seen. */
class WaitQueueTest {
  private final List<String> woken = new ArrayList<>();
  private int available;
  private int checks;

  private final WaitQueue queue =
      new WaitQueue(new WaitPolicy(WaitStrategy.SPIN_THEN_PARK)) {
        @Override
        public boolean test(int count) {
          checks++;
          return available >= count;
        }
      };

  private WaitQueue.Node waiting(String name, int need) {
    WaitQueue.Node node = queue.join(need);
    node.register(() -> woken.add(name));
    return node;
  }

  private void leave(WaitQueue.Node node) {
    node.unregister();
    queue.leave(node);
  }

  private void offer(int count) {
    available = count;
    queue.signal();
  }

  @Test
  void onlyTheOldestIsWokenAndItPassesTheSignalOnAsItLeaves() {
    WaitQueue.Node first = waiting("first", 1);
    WaitQueue.Node second = waiting("second", 1);
    waiting("third", 1);
    offer(0);
    assertThat(woken).isEmpty();
    offer(2);
    offer(3);
    assertThat(woken).containsExactly("first");
    leave(first);
    available = 0;
    leave(second);
    assertThat(woken).containsExactly("first", "second");
  }

  @Test
  void deferredCallbacksAreWokenOneForEachMessageAndHoldUpNoOtherWaiter() {
    List<WaitQueue.Node> nodes = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      nodes.add(queue.join(1));
      nodes.get(nodes.size() - 1).register((Deferred) () -> woken.add(name));
    }
    waiting("thread", 1);
    offer(2);
    assertThat(woken).containsOnly("a", "b");
    available = 1;
    leave(nodes.get(0));
    assertThat(woken).containsOnly("a", "b");
    leave(nodes.get(1));
    assertThat(woken).containsOnly("a", "b", "c", "thread");
  }

  @Test
  void moreDeferredCallbacksThanCanBeAsideAreWokenAsTheFirstLeave() {
    List<WaitQueue.Node> nodes = new ArrayList<>();
    Set<Integer> called = new HashSet<>();
    for (int i = 0; i < 40_000; i++) {
      int index = i;
      nodes.add(queue.join(1, (Deferred) () -> called.add(index)));
    }
    offer(Integer.MAX_VALUE);
    for (int i = 0; i < nodes.size(); i++) {
      assertThat(called.contains(i)).isTrue();
      leave(nodes.get(i));
    }
  }

  @Test
  void aWaiterThatIsOvertakenKeepsItsPosition() {
    WaitQueue.Node first = waiting("first", 1);
    waiting("second", 1);
    offer(1);
    first.register(() -> woken.add("first again"));
    offer(1);
    assertThat(woken).containsExactly("first", "first again");
  }

  @Test
  void aSignallerThatStopsHasUndertakenNothing() {
    queue
        .join(1)
        .register(
            () -> {
              woken.add("called");
              if (woken.size() == 1) {
                throw new StackOverflowError();
              }
            });
    assertThatThrownBy(() -> offer(1)).isInstanceOf(StackOverflowError.class);
    offer(1);
    offer(1);
    assertThat(woken).hasSize(2);
  }

  @Test
  void aSignallerThatIsLateDoesNotUseUpTheNextRegistration() {
    WaitQueue.Node node = queue.join(1);
    node.register(() -> node.register(() -> woken.add("next round")));
    offer(1);
    offer(1);
    assertThat(woken).containsExactly("next round");
  }

  @Test
  void waitersAreInOrderOfNeedAndNoneWaitsForMoreThanItAsked() {
    List<WaitQueue.Node> nodes =
        List.of(
            waiting("3", 3), waiting("8", 8), waiting("a", 1), waiting("5", 5), waiting("b", 1));
    offer(3);
    leave(nodes.get(2));
    leave(nodes.get(4));
    leave(nodes.get(0));
    assertThat(woken).containsExactly("a", "b", "3");
    offer(5);
    assertThat(woken).endsWith("5");
    waiting("c", 1);
    offer(1);
    assertThat(woken).endsWith("c");
  }

  @Test
  void aBatchThatWouldGoFarFromTheTailWakesNoLaterThanItAsked() {
    WaitQueue.Node small = waiting("small", 2);
    for (int i = 0; i < 100; i++) {
      waiting("large", 9);
    }
    WaitQueue.Node middle = waiting("middle", 5);
    offer(2);
    leave(middle);
    assertThat(queue.first()).isSameAs(small);
    assertThat(woken).containsExactly("middle", "small");
  }

  @Test
  void aSignalMakesOneCheckHoweverManyBatchesWait() {
    for (int i = 0; i < 1000; i++) {
      waiting("batch", 1000 - i / 2);
    }
    waiting("single", 1);
    offer(1);
    assertThat(woken).containsExactly("single");
    assertThat(checks).isOne();
  }

  @Test
  void waitersLeaveInAnyOrderWithOneCheckEachAndTheRestKeepTheirs() {
    List<WaitQueue.Node> nodes = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      nodes.add(waiting("" + i, 1));
    }
    List<WaitQueue.Node> leavers = new ArrayList<>(nodes);
    leavers.removeAll(List.of(nodes.get(1), nodes.get(500), nodes.get(998)));
    Collections.shuffle(leavers, new Random(1));
    leavers.forEach(this::leave);

    assertThat(checks).isLessThanOrEqualTo(leavers.size());
    assertThat(leavers).allSatisfy(node -> assertThat(node.next()).isNull());
    assertThat(queue.size()).isEqualTo(3);
    waiting("new", 1);
    queue.signalAll();
    assertThat(woken).containsExactly("1", "500", "998", "new");
    assertThat(queue.first()).isNull();
  }

  @Test
  void signalAllEndsThoughThoseThatItWakesJoinAgain() {
    Runnable[] rejoin = new Runnable[1];
    rejoin[0] =
        () -> {
          woken.add("woken");
          assertThat(woken).hasSizeLessThan(3);
          queue.join(1).register(rejoin[0]);
        };
    queue.join(1).register(rejoin[0]);
    queue.signalAll();
    assertThat(woken).hasSize(1);
  }

  @Test
  void aSignalAllThatStopsLeavesItsNodeToTheNextSignaller() {
    queue
        .join(1)
        .register(
            () -> {
              if (available == 0) {
                throw new StackOverflowError();
              }
              woken.add("woken");
            });
    assertThatThrownBy(queue::signalAll).isInstanceOf(StackOverflowError.class);
    offer(1);
    assertThat(woken).containsExactly("woken");
  }

  @Test
  void onlyTheFirstWaiterSpins() {
    assertThat(queue.policy()).isSameAs(queue.policy);
    assertThat(waiting("first", 1).policy()).isSameAs(queue.policy);
    assertThat(queue.policy()).isSameAs(WaitPolicy.NO_SPIN);
    assertThat(waiting("second", 1).policy()).isSameAs(WaitPolicy.NO_SPIN);
  }
}
