package io.bchan.contracts.platform;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.fill;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.bakery.BakeryLock;
import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.fixtures.Traffic;
import io.bchan.contracts.lock.ConditionContract;
import io.bchan.contracts.lock.LockContract;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** A user may exclude Vavr, needs no JVM flag and sees no warning. */
class WithoutVavrTest {
  @Test
  void everyChannelAndTheLockWorkInSilenceWithoutVavr() throws Exception {
    assertThat(OwnJvm.run(List.of(), UseEverything.class)).isEqualTo("done without Vavr");
  }

  static final class UseEverything {
    private UseEverything() {}

    public static void main(String[] arguments) throws Exception {
      for (Kind kind : Kind.lossless()) {
        Traffic.start(kind, kind.create(2), 2, 2, 200).assertAllArrivedInOrder();
        Channel<Integer> channel = fill(kind.create(3), 3);
        assertThat(channel.toString()).contains("[0, 1, 2]");
        assertThat(channel.asQueue().removeIf(message -> message == 1)).isTrue();
        channel.cancel(new Exception());
        assertThat(drain(channel)).containsExactly(0, 2);
      }
      for (Lock lock : List.of(new BakeryLock(), BakeryLock.participants(1).get(0))) {
        LockContract.locked(
            lock, () -> ConditionContract.Await.TIMED.await(lock.newCondition(), 1));
      }
      assertThatThrownBy(() -> Class.forName("io.vavr.collection.List"))
          .isInstanceOf(ClassNotFoundException.class);
      System.out.print("done without Vavr");
    }
  }
}
