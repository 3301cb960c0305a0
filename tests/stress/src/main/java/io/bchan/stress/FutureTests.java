package io.bchan.stress;

import static io.bchan.stress.Channels.anyManyReceivers;
import static io.bchan.stress.Channels.anyOneToOne;
import static io.bchan.stress.Channels.holding;
import static io.bchan.stress.Channels.pick;
import static io.bchan.stress.Channels.rest;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import io.bchan.channel.Channel;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LLL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * The futures of receiveAsync and sendAsync. An outcome that is not listed is forbidden, and a lost
 * wake-up hangs the arbiter, which jcstress reports.
 */
public final class FutureTests {
  @SuppressWarnings("StaticAssignmentOfThrowable") // An actor that made one would miss the race.
  private static final TimeoutException TIMEOUT = new TimeoutException();

  private FutureTests() {}

  /** Cancels the future, or fails it as orTimeout does, and returns whether that was in time. */
  private static boolean giveUp(CompletableFuture<?> future) {
    return pick(2) == 0 ? future.cancel(false) : future.completeExceptionally(TIMEOUT);
  }

  /** Returns "pending", "given up", "sent", the message, or any other failure. */
  private static String state(CompletableFuture<?> future) {
    return future
        .handle(
            (message, failure) -> {
              if (failure == null) {
                return message == null ? "sent" : message.toString();
              }
              boolean givenUp =
                  failure instanceof TimeoutException || failure instanceof CancellationException;
              return givenUp ? "given up" : failure.toString();
            })
        .getNow("pending");
  }

  /** The message stays in the channel, or is in the future as soon as giving up has failed. */
  @JCStressTest
  @Outcome(
      id = {"true, given up, 1", "false, 1, empty"},
      expect = ACCEPTABLE)
  @State
  public static class GiveUpAgainstReceive {
    private final HeldTasks tasks = new HeldTasks();
    private final Channel<Integer> channel = anyOneToOne(1);
    private final CompletableFuture<Integer> future = channel.receiveAsync(tasks);

    /** If the message is sent first, giving up races with the task alone. */
    private final boolean sent = pick(2) == 0 && channel.trySend(1);

    @Actor
    public void sender() {
      if (!sent) {
        channel.trySend(1);
      }
      tasks.runAll();
    }

    @Actor
    public void quitter(LLL_Result r) {
      r.r1 = giveUp(future);
      r.r2 = state(future);
    }

    @Arbiter
    public void left(LLL_Result r) {
      tasks.runAll();
      r.r3 = rest(channel);
    }
  }

  /** The message is never sent, or the future says that it was as soon as giving up has failed. */
  @JCStressTest
  @Outcome(
      id = {"true, given up, empty", "false, sent, 2"},
      expect = ACCEPTABLE)
  @State
  public static class GiveUpAgainstSend {
    private final HeldTasks tasks = new HeldTasks();
    private final Channel<Integer> channel = holding(anyOneToOne(1), 1);
    private final CompletableFuture<Void> future = channel.sendAsync(2, tasks);

    /** If the room is freed first, giving up races with the task alone. */
    private final boolean freed = pick(2) == 0 && channel.tryReceive() != null;

    @Actor
    public void receiver() {
      if (!freed) {
        channel.tryReceive();
      }
      tasks.runAll();
    }

    @Actor
    public void quitter(LLL_Result r) {
      r.r1 = giveUp(future);
      r.r2 = state(future);
    }

    @Arbiter
    public void left(LLL_Result r) {
      tasks.runAll();
      r.r3 = rest(channel);
    }
  }

  /** The first future's task never runs, so a wake-up that it gets must go on to the second. */
  @JCStressTest
  @Outcome(id = "given up, 1, empty", expect = ACCEPTABLE)
  @State
  public static class ReceivePassesWakeUpOn {
    private final HeldTasks tasks = new HeldTasks();
    private final Channel<Integer> channel = anyManyReceivers(1);
    private final CompletableFuture<Integer> first = channel.receiveAsync(new HeldTasks());
    private final CompletableFuture<Integer> second = channel.receiveAsync(tasks);

    @Actor
    public void sender() {
      channel.trySend(1);
    }

    @Actor
    public void quitter() {
      giveUp(first);
    }

    @Arbiter
    public void left(LLL_Result r) {
      tasks.runUntilDone(second);
      r.r1 = state(first);
      r.r2 = state(second);
      r.r3 = rest(channel);
    }
  }

  /** The same for two sends. Each channel here allows many senders too. */
  @JCStressTest
  @Outcome(id = "given up, sent, 3", expect = ACCEPTABLE)
  @State
  public static class SendPassesWakeUpOn {
    private final HeldTasks tasks = new HeldTasks();
    private final Channel<Integer> channel = holding(anyManyReceivers(1), 1);
    private final CompletableFuture<Void> first = channel.sendAsync(2, new HeldTasks());
    private final CompletableFuture<Void> second = channel.sendAsync(3, tasks);

    @Actor
    public void receiver() {
      channel.tryReceive();
    }

    @Actor
    public void quitter() {
      giveUp(first);
    }

    @Arbiter
    public void left(LLL_Result r) {
      tasks.runUntilDone(second);
      r.r1 = state(first);
      r.r2 = state(second);
      r.r3 = rest(channel);
    }
  }

  /** A message that is sent just as the future registers is not missed. */
  @JCStressTest
  @Outcome(id = "1, empty", expect = ACCEPTABLE)
  @State
  public static class RegisterAgainstSend {
    private final HeldTasks tasks = new HeldTasks();
    private final Channel<Integer> channel = anyOneToOne(1);
    private CompletableFuture<Integer> future = new CompletableFuture<>();

    @Actor
    public void sender() {
      channel.trySend(1);
    }

    @Actor
    public void receiver() {
      future = channel.receiveAsync(tasks);
    }

    @Arbiter
    public void left(LL_Result r) {
      tasks.runUntilDone(future);
      r.r1 = state(future);
      r.r2 = rest(channel);
    }
  }
}
