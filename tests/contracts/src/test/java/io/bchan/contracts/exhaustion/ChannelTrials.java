package io.bchan.contracts.exhaustion;

import static io.bchan.contracts.fixtures.Heap.despiteAFullHeap;
import static io.bchan.contracts.fixtures.Trial.expect;
import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Select;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import io.bchan.contracts.fixtures.Trial;
import java.time.Duration;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Every form of call on a channel, as a {@link Trial}: one that threw has moved nothing, one that
 * returned has, and other threads can go on.
 */
final class ChannelTrials {
  private static final int CAPACITY = 4;
  private static final List<Integer> FULL = List.of(1, 2, 3, 4);
  private static final Integer TWO = 2;
  private static final Integer EIGHT = 8;
  private static final Integer[] EIGHT_NINE = {8, 9};
  private static final Duration HOUR = Duration.ofHours(1);

  @SuppressWarnings("UnnecessaryLambda") // linked here, and not at the end of the stack
  private static final Predicate<Integer> IS_EVEN = message -> message % 2 == 0;

  private interface Step {
    void on(Scene scene) throws Exception;
  }

  /** A form of call, and the messages that it sends or takes from 1, 2, 3, 4. */
  private record Form(String name, List<Integer> moves, Step step) {}

  private static final Form PUT = new Form("put", List.of(8), s -> s.queue.put(EIGHT));
  private static final Form SEND_SOME =
      new Form("sendSome", List.of(8, 9), s -> s.channel.sendSome(EIGHT_NINE, 0, 2));
  private static final Form OFFER = new Form("offer", List.of(8), s -> s.queue.offer(EIGHT));
  private static final List<Form> SENDS =
      List.of(
          OFFER,
          PUT,
          SEND_SOME,
          new Form("timed send", List.of(8), s -> s.channel.send(EIGHT, HOUR)),
          new Form("trySendSome", List.of(8, 9), s -> s.channel.trySendSome(EIGHT_NINE, 0, 2)));

  private static final Form POLL = new Form("poll", List.of(1), s -> s.one = s.queue.poll());
  private static final Form TAKE = new Form("take", List.of(1), s -> s.one = s.queue.take());
  private static final Form RECEIVE_SOME =
      new Form("receiveSome", List.of(1, 2), s -> s.count = s.channel.receiveSome(s.batch, 0, 2));
  private static final Form RECEIVE_BATCH =
      new Form(
          "receiveBatch",
          List.of(1, 2),
          s -> s.count = s.channel.receiveBatch(s.batch, 0, 2, HOUR));
  private static final Form SELECT = new Form("select", List.of(1), s -> s.one = s.select.await());
  private static final Form DRAIN_TO =
      new Form("drainTo", List.of(1, 2, 3), s -> s.queue.drainTo(s, 3));
  private static final List<Form> RECEIVES =
      List.of(
          POLL,
          TAKE,
          RECEIVE_SOME,
          DRAIN_TO,
          RECEIVE_BATCH,
          SELECT,
          new Form("timed poll", List.of(1), s -> s.one = s.queue.poll(1, HOURS)),
          new Form(
              "tryReceiveSome",
              List.of(1, 2),
              s -> s.count = s.channel.tryReceiveSome(s.batch, 0, 2)));

  private static final Form REMOVE = new Form("remove", List.of(2), s -> s.queue.remove(TWO));
  private static final Form ITERATOR_REMOVE =
      new Form("Iterator.remove", List.of(2), s -> s.atTwo.remove());
  private static final List<Form> REMOVALS =
      List.of(
          REMOVE,
          ITERATOR_REMOVE,
          new Form("removeIf", List.of(2, 4), s -> s.queue.removeIf(IS_EVEN)),
          new Form("clear", FULL, s -> s.queue.clear()));

  private static final Form TIMED_OUT_POLL =
      new Form("poll that times out", List.of(), s -> s.one = s.queue.poll(100, MICROSECONDS));
  private static final Form TIMED_OUT_OFFER =
      new Form("offer that times out", List.of(), s -> s.queue.offer(EIGHT, 100, MICROSECONDS));

  private final Kind kind;
  private final int slot;

  /** The head of each channel is that many slots round the ring. */
  ChannelTrials(Kind kind, int slot) {
    this.kind = kind;
    this.slot = slot;
  }

  /** Returns the calls that no other thread has a part in. */
  List<Trial.Plan> alone() {
    List<Trial.Plan> plans = new ArrayList<>();
    SENDS.forEach(form -> plans.add(plan(form.name(), t -> send(t, form, List.of()))));
    RECEIVES.forEach(form -> plans.add(plan(form.name(), t -> take(t, form, FULL))));
    REMOVALS.forEach(form -> plans.add(plan(form.name(), t -> take(t, form, FULL))));
    plans.add(plan(TIMED_OUT_POLL.name(), t -> take(t, TIMED_OUT_POLL, List.of())));
    plans.add(plan(TIMED_OUT_OFFER.name(), t -> send(t, TIMED_OUT_OFFER, FULL)));
    return plans;
  }

  /** Returns the calls that must wake a thread that is blocked on the other side. */
  List<Trial.Plan> waking() {
    List<Trial.Plan> plans = new ArrayList<>();
    for (Form form : List.of(OFFER, SEND_SOME)) {
      plans.add(plan(form.name() + " to a blocked receiver", t -> wakeReceiver(t, form)));
    }
    for (Form form : List.of(POLL, RECEIVE_SOME, DRAIN_TO, REMOVE)) {
      plans.add(plan(form.name() + " before a blocked sender", t -> wakeSender(t, form)));
    }
    Exception cause = new Exception();
    plans.add(plan("close", t -> end(t, s -> s.channel.close(), false)));
    plans.add(plan("close with a pending future", this::closeOnAFuture));
    boolean waits = !kind.isLockFree() && kind.senders(2) == 2;
    plans.add(plan("cancel", t -> end(t, s -> s.channel.cancel(cause), waits)));
    return plans;
  }

  /** Returns the calls that block until another thread comes. */
  List<Trial.Plan> blocking() {
    return List.of(
        plan("take that blocks", t -> blockedReceive(t, TAKE)),
        plan("receiveSome that blocks", t -> blockedReceive(t, RECEIVE_SOME)),
        plan("select that blocks", t -> blockedReceive(t, SELECT)),
        plan("put that blocks", t -> blockedSend(t, PUT)),
        plan("sendSome that blocks", t -> blockedSend(t, SEND_SOME)));
  }

  private Trial.Plan plan(String name, Trial.Setup setup) {
    return new Trial.Plan(kind + " at slot " + slot + ", " + name, setup);
  }

  private void send(Trial trial, Form form, List<Integer> held) {
    Scene scene = stage(trial, form.step(), held);
    trial.check = () -> scene.assertHolds(trial.returned() ? join(held, form.moves()) : held);
  }

  private void take(Trial trial, Form form, List<Integer> held) {
    Scene scene = stage(trial, form.step(), held);
    if (form.equals(ITERATOR_REMOVE)) {
      scene.atTwo = scene.queue.iterator();
      scene.atTwo.next();
      scene.atTwo.next();
    }
    trial.check = () -> scene.assertHolds(rest(trial, form, scene, held));
  }

  private void wakeReceiver(Trial trial, Form form) {
    Scene scene = stage(trial, form.step(), List.of());
    Call<Void> receiver = blocked(() -> scene.one = scene.queue.take());
    trial.check =
        () -> {
          List<Integer> sent = trial.returned() ? form.moves() : List.of(7);
          if (!trial.returned()) {
            scene.queue.add(7);
          }
          receiver.result();
          expect("the blocked receiver got", scene.one, sent.get(0));
          scene.assertHolds(sent.subList(1, sent.size()));
        };
  }

  private void wakeSender(Trial trial, Form form) {
    Scene scene = stage(trial, form.step(), FULL);
    Call<Void> sender = blocked(() -> scene.queue.put(EIGHT));
    trial.check =
        () -> {
          List<Integer> rest = rest(trial, form, scene, FULL);
          if (!trial.returned()) {
            expect("the next poll", scene.queue.poll(), rest.remove(0));
          }
          sender.result();
          scene.assertHolds(join(rest, List.of(8)));
        };
  }

  private void end(Trial trial, Step step, boolean mayWaitAfterwards) {
    Scene scene = stage(trial, step, List.of());
    Call<Void> receiver = blocked(() -> scene.one = scene.queue.take());
    trial.check =
        () -> {
          // A guarded cancel takes effect and then waits for the senders' lock, where it may
          // overflow. So a call that threw has either done nothing, or ended the channel for all.
          boolean ended = !scene.queue.offer(7);
          if (trial.returned() || (ended && mayWaitAfterwards)) {
            expect("whether an offer was refused", ended, true);
            expect(
                "the receiver's end", receiver.failure().getClass(), ChannelClosedException.class);
          } else {
            expect("whether an offer was refused", ended, false);
            receiver.result();
            expect("the blocked receiver got", scene.one, 7);
            scene.assertHolds(List.of());
          }
        };
  }

  private void closeOnAFuture(Trial trial) {
    Scene scene = stage(trial, s -> s.channel.close(), List.of());
    Runnable[] task = new Runnable[1];
    CompletableFuture<Integer> future = scene.channel.receiveAsync(given -> task[0] = given);
    trial.check =
        () -> {
          // No task can be submitted without memory, so that close has to be repeated.
          boolean repeated = trial.thrown instanceof OutOfMemoryError;
          if (repeated) {
            scene.channel.close();
          }
          expect("whether it is closed", scene.channel.isClosed(), trial.returned() || repeated);
          if (scene.channel.isClosed()) {
            expect("whether the future was woken", task[0] != null, true);
            task[0].run();
            expect("whether the future failed", future.isCompletedExceptionally(), true);
          }
        };
  }

  private void blockedReceive(Trial trial, Form form) {
    Scene scene = stage(trial, form.step(), List.of());
    Call<Void> sender = onceParked(trial, () -> scene.queue.add(7));
    trial.check =
        () -> {
          sender.result();
          expect("received", scene.received(), trial.returned() ? List.of(7) : List.of());
          scene.assertHolds(trial.returned() ? List.of() : List.of(7));
        };
  }

  private void blockedSend(Trial trial, Form form) {
    Scene scene = stage(trial, form.step(), FULL);
    Call<Void> receiver = onceParked(trial, () -> expect("the head", scene.queue.poll(), 1));
    trial.check =
        () -> {
          receiver.result();
          scene.assertHolds(trial.returned() ? List.of(2, 3, 4, 8) : List.of(2, 3, 4));
        };
  }

  /**
   * Returns what a taking call must have left. What a sink accepted has left, whatever followed.
   */
  private static List<Integer> rest(Trial trial, Form form, Scene scene, List<Integer> held) {
    if (trial.returned() && !REMOVALS.contains(form)) {
      expect("received", scene.received(), form.moves());
    }
    List<Integer> rest = new ArrayList<>(held);
    rest.removeAll(trial.returned() ? form.moves() : scene.received());
    return rest;
  }

  private Scene stage(Trial trial, Step step, List<Integer> held) {
    Scene scene = new Scene(kind.create(CAPACITY));
    for (int i = 0; i < slot; i++) {
      scene.queue.add(0);
      scene.queue.remove();
    }
    held.forEach(scene.queue::add);
    trial.call = () -> step.on(scene);
    return scene;
  }

  private static Call<Void> blocked(Call.Action call) {
    return Call.run(() -> despiteAFullHeap(call)).parked();
  }

  private static Call<Void> onceParked(Trial trial, Call.Action call) {
    return Call.run(
        () -> {
          trial.awaitParkOrEnd();
          call.run();
        });
  }

  private static List<Integer> join(List<Integer> first, List<Integer> second) {
    List<Integer> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  /** A channel and places for what leaves it. As a sink, it neither calls nor allocates. */
  private static final class Scene extends AbstractCollection<Object> {
    final Channel<Integer> channel;
    final BlockingQueue<Integer> queue;
    final Select<Integer> select;
    final Integer[] batch = new Integer[CAPACITY];
    int count;
    Object one;
    Iterator<Integer> atTwo;

    Scene(Channel<Integer> channel) {
      this.channel = channel;
      queue = channel.asQueue();
      select = Select.<Integer>create().onReceive(channel, message -> message);
    }

    List<?> received() {
      return one == null ? Arrays.asList(batch).subList(0, count) : List.of(one);
    }

    /** Asserts the contents, and that every slot then takes a message and gives it back. */
    void assertHolds(List<Integer> messages) {
      expect("size", queue.size(), messages.size());
      expect("contents", pollAll(), messages);
      FULL.forEach(queue::add);
      expect("an offer beyond the capacity", queue.offer(5), false);
      expect("the next lap", pollAll(), FULL);
    }

    private List<Integer> pollAll() {
      List<Integer> polled = new ArrayList<>();
      for (Integer next; polled.size() <= CAPACITY && (next = queue.poll()) != null; ) {
        polled.add(next);
      }
      return polled;
    }

    @Override
    public boolean add(Object message) {
      batch[count] = (Integer) message;
      count++;
      return true;
    }

    @Override
    public Iterator<Object> iterator() {
      return Collections.emptyIterator();
    }

    @Override
    public int size() {
      return 0;
    }
  }
}
