package io.bchan.explorer.shipped;

import io.bchan.channel.Channel;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.ThreadScenario;
import io.bchan.explorer.shipped.ChannelScenarios.Box;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Removal from the middle, and the unlinking that follows it, beside other threads. Each starts
 * with the messages 1, 2 and so on. What a thread has taken or seen is kept as the digits of a
 * number.
 */
record RemovalScenarios(ChannelScenarios channels) {
  static boolean remove(Run run, int number) {
    return run.ring.asQueue().removeIf(box -> box.number == number);
  }

  static int take(Run run, int most) {
    int digits = 0;
    for (int i = 0; i < most; i++) {
      Box box = run.ring.tryReceive();
      digits = box == null ? digits : 10 * digits + box.number;
    }
    return digits;
  }

  static int digits(Iterator<Box> boxes) {
    int digits = 0;
    while (boxes.hasNext()) {
      digits = 10 * digits + boxes.next().number;
    }
    return digits;
  }

  /** Returns whether just these messages are left, and all the room comes back as they go. */
  static boolean leaves(Run run, int digits) {
    int count = 0;
    for (int rest = digits; rest > 0; rest /= 10) {
      count++;
    }
    if (run.ring.size() != count || take(run, count + 1) != digits) {
      return false;
    }
    int before = run.sent;
    run.offer(run.ring.capacity() + 1);
    return run.sent - before == run.ring.capacity();
  }

  /** Returns an iterator that has just shown the message with this number. */
  private static Iterator<Box> at(Run run, int number) {
    Iterator<Box> iterator = run.ring.asQueue().iterator();
    for (int i = 0; i < number; i++) {
      iterator.next();
    }
    return iterator;
  }

  /** Removes each message by an iterator of its own, so that no segment is unlinked yet. */
  private static Run withTombstones(Run run, int first, int last) {
    List<Iterator<Box>> iterators = new ArrayList<>();
    for (int number = first; number <= last; number++) {
      iterators.add(at(run, number));
    }
    iterators.forEach(Iterator::remove);
    return run;
  }

  private ThreadScenario<Run> withTombstones(int capacity, int sent, int first, int last) {
    SizedFactory<Channel<Box>> make = channels.factory();
    return Scenario.of(() -> withTombstones(new Run(make.create(capacity), sent, 0), first, last));
  }

  Scenario againstReceiver() {
    return channels
        .unordered(3, 3)
        .thread("remover", run -> run.sent = remove(run, 2) ? 2 : 0)
        .thread("receiver", run -> run.received = take(run, 2))
        .expect(
            "one of them got it",
            run ->
                run.sent == 2
                    ? run.received == 13 && leaves(run, 0)
                    : run.received == 12 && leaves(run, 3));
  }

  Scenario againstSender() {
    return channels
        .unordered(2, 2)
        .thread("sender", run -> run.send(1))
        .thread("remover", run -> remove(run, 2))
        .expect("the room was used once", run -> !run.ring.trySend(new Box(9)) && leaves(run, 13));
  }

  /** A receiver that has passed the tombstone finds its room free, wherever the remover is. */
  Scenario againstPollAndOffer() {
    Action<Run> other =
        run -> {
          run.received = take(run, 1);
          run.offer(2);
          assert run.sent == 2 + run.received : "the room does not agree with the poll";
        };
    return channels
        .unordered(2, 2)
        .thread("remover", run -> remove(run, 1))
        .thread("other", other)
        .expect("the rest is there", run -> leaves(run, run.received == 2 ? 34 : 23));
  }

  Scenario againstRemoval() {
    return channels
        .unordered(4, 4)
        .thread("remover 1", run -> run.sent = remove(run, 2) ? 1 : 0)
        .thread("remover 2", run -> run.received = remove(run, 3) ? 1 : 0)
        .expect("both are gone", run -> run.sent + run.received == 2 && leaves(run, 14));
  }

  Scenario ofOneMessageTwice() {
    return channels
        .unordered(2, 2)
        .thread("remover 1", run -> run.sent = remove(run, 2) ? 1 : 0)
        .thread("remover 2", run -> run.received = remove(run, 2) ? 1 : 0)
        .expect("one of them got it", run -> run.sent + run.received == 1 && leaves(run, 1));
  }

  /** There are always two or three messages, while the head passes a tombstone. */
  Scenario againstSize() {
    Action<Run> traffic =
        run -> {
          remove(run, 1);
          run.offer(1);
          take(run, 1);
        };
    Action<Run> observer =
        run -> {
          int size = run.ring.size();
          assert size == 2 || size == 3 : "it never had that size";
        };
    return channels.unordered(4, 3).thread("observer", observer).thread("traffic", traffic);
  }

  /** A copy that has the first message must have the last, which is removed after it. */
  Scenario againstToArray() {
    Action<Run> observer =
        run -> {
          int seen = digits(List.of(run.ring.asQueue().toArray(new Box[0])).iterator());
          assert seen == 123 || seen == 23 || seen == 2 : "it never held just those";
        };
    return channels
        .unordered(3, 3)
        .thread("observer", observer)
        .thread("remover", run -> run.ring.asQueue().removeIf(box -> box.number != 2));
  }

  /** Two threads count and skip the same tombstones, and leave notes of them in the segment. */
  Scenario tombstonesCountedTwice() {
    Action<Run> observer =
        run -> {
          int size = run.ring.size();
          assert size == 1 || size == 2 : "it never had that size";
        };
    Action<Run> receiver =
        run -> {
          assert take(run, 1) == 1 && run.ring.size() == 1;
        };
    return withTombstones(4, 4, 2, 3)
        .thread("observer", observer)
        .thread("receiver", receiver)
        .expect("the rest is there", run -> leaves(run, 4));
  }

  /** For segments of one slot, as are the next three. */
  Scenario unlinkAgainstTheFront() {
    return withTombstones(3, 3, 2, 2)
        .thread("unlinker", run -> digits(run.ring.asQueue().iterator()))
        .thread("receiver", run -> run.received = take(run, 2))
        .expect("both came", run -> run.received == 13 && leaves(run, 0));
  }

  /** The dead segment is the back, until a batch is appended to it. */
  Scenario unlinkAgainstTheBack() {
    Action<Run> sender =
        run -> {
          run.offerBatch(2);
          run.offer(1);
        };
    Action<Run> unlinker =
        run -> {
          assert !run.ring.asQueue().contains(new Box(9));
        };
    return withTombstones(4, 2, 2, 2)
        .thread("unlinker", unlinker)
        .thread("sender", sender)
        .expect("all were sent", run -> leaves(run, 1345));
  }

  Scenario twoUnlinkers() {
    Action<Run> unlinker =
        run -> {
          assert digits(run.ring.asQueue().iterator()) == 14 : "it missed a message";
        };
    return withTombstones(4, 4, 2, 3)
        .thread("unlinker 1", unlinker)
        .thread("unlinker 2", unlinker)
        .expect("the rest is there", run -> leaves(run, 14));
  }

  private record Iterators(Run run, Iterator<Box> before, Iterator<Box> inside) {}

  /** One iterator starts in the segment that the other unlinks, and the front lags the head. */
  Scenario unlinkAgainstAnIterator() {
    SizedFactory<Channel<Box>> make = channels.factory();
    Action<Iterators> unlinker =
        both -> {
          assert take(both.run, 1) == 1 && digits(both.before) == 5;
        };
    Action<Iterators> iterator =
        both -> {
          assert digits(both.inside) == 5 : "it missed a message";
        };
    return Scenario.of(
            () -> {
              Run run = new Run(make.create(5), 5, 0);
              Iterators both = new Iterators(run, at(run, 2), at(run, 3));
              withTombstones(run, 3, 4);
              return both;
            })
        .thread("unlinker", unlinker)
        .thread("iterator", iterator)
        .expect("the rest is there", both -> leaves(both.run, 25));
  }

  /** For segments of two slots. A batch takes the whole of the one before the dead one. */
  Scenario unlinkAgainstABatch() {
    Action<Run> receiver =
        run -> {
          run.pollBatch(2);
          assert run.received == 2 && take(run, 1) == 5;
        };
    return withTombstones(5, 5, 3, 4)
        .thread("unlinker", run -> digits(run.ring.asQueue().iterator()))
        .thread("receiver", receiver)
        .expect("nothing is left", run -> leaves(run, 0));
  }
}
