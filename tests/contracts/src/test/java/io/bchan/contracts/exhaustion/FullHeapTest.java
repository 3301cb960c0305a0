package io.bchan.contracts.exhaustion;

import static io.bchan.contracts.fixtures.Checks.drain;
import static io.bchan.contracts.fixtures.Checks.eventually;
import static io.bchan.contracts.fixtures.Checks.fill;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.EqualIf;
import io.bchan.contracts.fixtures.Heap;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.LockForm;
import io.bchan.contracts.fixtures.OwnJvm;
import io.bchan.contracts.fixtures.SendForm;
import io.bchan.contracts.fixtures.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A call that meets a full heap moves its message or throws, and other threads can go on. */
@Tag("thorough")
class FullHeapTest {
  private static final List<String> OPTIONS =
      List.of("-Xmx16m", "-XX:+UseSerialGC", "-XX:-UseTLAB", "-XX:MarkSweepDeadRatio=0");

  @Test
  void aFullHeapInAnyFormOfCallHarmsNobody() throws Exception {
    assertThat(OwnJvm.run(OPTIONS, EveryForm.class)).isEqualTo("finished");
  }

  @Test
  void sendersThatGiveUpWhileTheHeapIsFullDoNotHarmThoseBehindThem() throws Exception {
    assertThat(OwnJvm.run(OPTIONS, GivingUp.class)).isEqualTo("finished");
  }

  @Test
  void receiversCanEmptyAFullHeap() throws Exception {
    assertThat(OwnJvm.run(OPTIONS, Emptying.class)).isEqualTo("finished");
  }

  /**
   * Each channel holds a refused message and three more. Two go as a batch, and the rest are
   * cleared.
   */
  static final class Emptying {
    private Emptying() {}

    public static void main(String[] arguments) throws Exception {
      for (boolean full : new boolean[] {false, true}) { // The first run links everything.
        Channel<?>[] channels =
            Kind.lossless().stream().map(Emptying::afterARefusal).toArray(Channel<?>[]::new);
        Object[] batch = new Object[2];
        Call.Action emptying =
            () -> {
              for (Channel<?> channel : channels) {
                empty(channel, batch);
              }
            };
        if (full) {
          Heap.whileFull(emptying);
        } else {
          emptying.run();
        }
        assertThat(batch).containsExactly(0, 1);
        assertThat(channels).allMatch(channel -> channel.size() == 0);
      }
      System.out.print("finished");
    }

    private static Channel<Integer> afterARefusal(Kind kind) {
      Channel<Integer> channel = fill(kind.create(4), 4);
      assertThatThrownBy(() -> channel.asQueue().drainTo(List.of()))
          .isInstanceOf(UnsupportedOperationException.class);
      return channel;
    }

    @SuppressWarnings("unchecked") // The channels take any array.
    private static <T> void empty(Channel<T> channel, Object[] batch) {
      batch[0] = channel.asQueue().peek();
      channel.tryReceiveSome((T[]) batch, 0, 2);
      channel.asQueue().clear();
    }
  }

  static final class EveryForm {
    private EveryForm() {}

    public static void main(String[] arguments) throws Exception {
      List<Trial.Plan> plans = new ArrayList<>();
      for (Kind kind : Kind.lossless()) {
        plans.addAll(new ChannelTrials(kind, 3).alone());
        plans.addAll(new ChannelTrials(kind, 3).waking());
      }
      for (LockForm form : LockForm.values()) {
        plans.addAll(new LockTrials(form).alone());
        plans.addAll(new LockTrials(form).waking());
      }
      // The run with memory links everything, as the JDK's own linking may not survive without.
      run(plans, false);
      run(plans, true);
      System.out.print("finished");
    }

    private static void run(List<Trial.Plan> plans, boolean full) throws Exception {
      Trial[] trials = new Trial[plans.size()];
      for (int i = 0; i < trials.length; i++) {
        trials[i] = plans.get(i).prepare();
      }
      Call.Action attempts =
          () -> {
            for (Trial trial : trials) {
              trial.attempt();
            }
          };
      if (full) {
        Heap.whileFull(attempts);
      } else {
        attempts.run();
      }
      for (int i = 0; i < trials.length; i++) {
        try {
          trials[i].assertThrewOnly(OutOfMemoryError.class);
          trials[i].settle.run();
          Call.run(trials[i].check).result();
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError(plans.get(i).name() + ", having thrown " + trials[i].thrown, e);
        }
      }
    }
  }

  /**
   * One blocked sender times out and one is interrupted while the heap is full. Where senders share
   * the receivers' lock, they must queue for it to withdraw, behind more threads than it has slots.
   */
  static final class GivingUp {
    private static final long TIMEOUT_MILLIS = 1000;

    private final Channel<Integer> channel;
    private final Semaphore leaveEquals = new Semaphore(0);
    private final Call<?> remover;

    /** Each sends its own index, and returns whether that was accepted. */
    private final List<Call<Boolean>> senders = new ArrayList<>();

    private GivingUp(Kind kind) {
      channel = kind.create(1);
      BlockingQueue<Integer> queue = channel.asQueue();
      queue.add(-1);
      startSender(SendForm.PUT);
      int timed = senders.size();
      startSender(() -> queue.offer(timed, TIMEOUT_MILLIS, MILLISECONDS));
      Stream.of(SendForm.PUT, SendForm.SEND_SOME, SendForm.TIMED_SEND).forEach(this::startSender);
      Object slow =
          EqualIf.passes(
              message -> {
                leaveEquals.acquireUninterruptibly();
                leaveEquals.release();
                return false;
              });
      remover = Call.start(() -> queue.remove(slow)).parked();
      for (int i = 0; i < 34; i++) {
        startSender(SendForm.PUT);
      }
    }

    private void startSender(SendForm form) {
      int message = senders.size();
      startSender(() -> form.send(channel, message));
    }

    private void startSender(Callable<Boolean> send) {
      Call<Boolean> sender =
          Call.start(
              () -> {
                try {
                  return send.call();
                } catch (InterruptedException | OutOfMemoryError e) {
                  return false;
                } finally {
                  Heap.awaitRoom();
                }
              });
      senders.add(sender.parked());
    }

    public static void main(String[] arguments) throws Exception {
      GivingUp[] scenes =
          Kind.lossless().stream()
              .filter(kind -> kind.senders(2) == 2)
              .map(GivingUp::new)
              .toArray(GivingUp[]::new);
      Thread[] firsts =
          Stream.of(scenes).map(scene -> scene.senders.get(0).thread()).toArray(Thread[]::new);
      Heap.whileFull(
          () -> {
            for (Thread first : firsts) {
              first.interrupt();
            }
            Thread.sleep(TIMEOUT_MILLIS + 100);
          });
      for (GivingUp scene : scenes) {
        Call.run(scene::check).result();
      }
      System.out.print("finished");
    }

    private void check() {
      leaveEquals.release();
      remover.result();
      List<Integer> received = new ArrayList<>();
      eventually(
          "every sender ends",
          () -> {
            boolean ended = senders.stream().allMatch(Call::isDone);
            received.addAll(drain(channel));
            return ended;
          });
      List<Integer> accepted = new ArrayList<>(List.of(-1));
      for (int i = 0; i < senders.size(); i++) {
        if (senders.get(i).result()) {
          accepted.add(i);
        }
      }
      assertThat(received).containsExactlyInAnyOrderElementsOf(accepted);
      assertThat(accepted).as("those who were blocked behind the two").contains(2, 3, 4);
      assertThat(drain(fill(channel, 1))).containsExactly(0);
    }
  }
}
