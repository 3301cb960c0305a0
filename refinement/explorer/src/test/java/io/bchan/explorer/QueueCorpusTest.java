package io.bchan.explorer;

import static io.bchan.explorer.Case.either;
import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static io.bchan.explorer.Fault.CAPACITY_EXCEEDED;
import static io.bchan.explorer.Fault.DEADLOCK;
import static io.bchan.explorer.Fault.EXCEPTION;
import static io.bchan.explorer.Fault.LOST_MESSAGE;
import static io.bchan.explorer.Fault.RACE;
import static io.bchan.explorer.Fault.REORDERED_MESSAGE;
import static io.bchan.explorer.Fault.REPEATED_MESSAGE;
import static io.bchan.explorer.Fault.UNSENT_MESSAGE;
import static io.bchan.explorer.Fault.WRONGLY_REFUSED;
import static io.bchan.explorer.Scenario.queue;

import io.bchan.support.corpus.Guarded;
import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Order;
import io.bchan.support.corpus.Rings;
import io.bchan.support.corpus.Waiting;
import io.bchan.support.corpus.Waiting.Style;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag("thorough")
class QueueCorpusTest {
  private static QueueScenario lamport(int capacity, Order order, Rings.Slip slip) {
    return queue(capacity, n -> new Rings.Lamport<>(n, order, slip));
  }

  private static QueueScenario lamport(Rings.Slip slip) {
    return lamport(2, Order.ACQUIRE_RELEASE, slip);
  }

  private static QueueScenario vyukov(Rings.Claim claim) {
    return queue(2, n -> new Rings.Vyukov<>(n, claim));
  }

  private static QueueScenario locked(Guarded.Slip slip) {
    return queue(2, n -> new Guarded.Locked<>(n, slip));
  }

  @TestFactory
  Stream<DynamicTest> ringsNeedReleaseAndAcquireAndNoMore() {
    return Stream.of(Order.values())
        .flatMap(
            order -> {
              boolean enough = order.compareTo(Order.ACQUIRE_RELEASE) >= 0;
              return Stream.of(
                  either("Lamport " + order, lamport(2, order, Rings.Slip.NONE), enough, RACE),
                  either(
                      "FastFlow " + order,
                      queue(2, n -> new Rings.FastFlow<>(n, order)),
                      enough,
                      RACE));
            });
  }

  @TestFactory
  Stream<DynamicTest> rings() {
    return Stream.of(
        holds("capacity 1", lamport(1, Order.ACQUIRE_RELEASE, Rings.Slip.NONE)),
        holds("capacity 3", lamport(3, Order.ACQUIRE_RELEASE, Rings.Slip.NONE)),
        holds("fences", queue(2, n -> new Rings.Fenced<>(n, true))),
        fails("a missing fence", queue(2, n -> new Rings.Fenced<>(n, false)), RACE),
        fails("p before the slot", lamport(Rings.Slip.PUBLISHES_FIRST), RACE),
        fails("c before the slot", lamport(Rings.Slip.FREES_FIRST), RACE),
        fails("one too many", lamport(Rings.Slip.OVERFILLS), CAPACITY_EXCEEDED),
        fails("one too few", lamport(Rings.Slip.WASTES_A_SLOT), WRONGLY_REFUSED),
        fails("pointers modulo N", lamport(Rings.Slip.MODULO_N), CAPACITY_EXCEEDED),
        fails("c stays", lamport(Rings.Slip.NEVER_ADVANCES), REPEATED_MESSAGE),
        fails("two producers on one side", lamport(Rings.Slip.NONE).producers(2), RACE),
        fails("two consumers on one side", lamport(Rings.Slip.NONE).consumers(2), RACE));
  }

  @TestFactory
  Stream<DynamicTest> lockFree() {
    return Stream.of(
        holds("Vyukov 2:1", vyukov(Rings.Claim.CAS).producers(2)),
        holds("Vyukov 1:2", vyukov(Rings.Claim.CAS).consumers(2).messages(5)),
        holds("Vyukov 2:2", vyukov(Rings.Claim.CAS).producers(2).consumers(2)),
        holds("Vyukov with weak CAS", vyukov(Rings.Claim.WEAK_CAS).producers(2)),
        fails(
            "giving up on contention", vyukov(Rings.Claim.GIVES_UP).producers(2), WRONGLY_REFUSED),
        holds("no CAS, but one thread a side", vyukov(Rings.Claim.PLAIN_STORE)),
        fails("no CAS", vyukov(Rings.Claim.PLAIN_STORE).producers(2), RACE),
        holds("linked 2:1", queue(2, n -> new Rings.Linked<>(n, false)).producers(2)),
        fails(
            "check, then act",
            queue(2, n -> new Rings.Linked<>(n, true)).producers(2),
            CAPACITY_EXCEEDED));
  }

  @TestFactory
  Stream<DynamicTest> underALock() {
    return Stream.of(
        holds("ArrayDeque", locked(Guarded.Slip.NONE).producers(2).consumers(2)),
        holds(
            "LinkedList",
            queue(2, n -> new Guarded.Locked<>(n, new ReentrantLock(true), true, Guarded.Slip.NONE))
                .producers(2)),
        holds(
            "a ticket lock, whose tickets grow with every refusal",
            queue(
                    2,
                    n ->
                        new Guarded.Locked<>(
                            n, new Locks.Ticket(Order.VOLATILE), false, Guarded.Slip.NONE))
                .producers(2),
            Explorer.create().bounded(3)),
        holds(
            "a spin lock",
            queue(
                2,
                n ->
                    new Guarded.Locked<>(
                        n,
                        new Locks.TestAndSet(Order.ACQUIRE_RELEASE, true),
                        false,
                        Guarded.Slip.NONE))),
        fails(
            "a loss under a ticket lock",
            queue(
                2,
                n ->
                    new Guarded.Locked<>(
                        n, new Locks.Ticket(Order.VOLATILE), false, Guarded.Slip.DROPS_NEWEST)),
            CAPACITY_EXCEEDED),
        holds("a lock for each side", queue(2, Guarded.TwoLock::new).producers(2).consumers(2)),
        fails("ArrayDeque with no lock", locked(Guarded.Slip.NO_LOCK), RACE),
        fails(
            "LinkedList with no lock",
            queue(2, n -> new Guarded.Locked<>(n, null, true, Guarded.Slip.NO_LOCK)),
            RACE),
        fails("tryLock", locked(Guarded.Slip.TRY_LOCK), WRONGLY_REFUSED),
        fails("a stack", locked(Guarded.Slip.LAST_IN_FIRST_OUT), REORDERED_MESSAGE),
        fails(
            "dropping the oldest",
            locked(Guarded.Slip.DROPS_OLDEST),
            CAPACITY_EXCEEDED,
            LOST_MESSAGE),
        fails(
            "keeping what it refused",
            locked(Guarded.Slip.KEEPS_REFUSED),
            UNSENT_MESSAGE,
            REPEATED_MESSAGE));
  }

  @TestFactory
  Stream<DynamicTest> monitorsAndConditions() {
    return Stream.of(
        holds(
            "while and notifyAll",
            queue(1, n -> new Guarded.Monitor<>(n, true, true))
                .blocking()
                .producers(2)
                .consumers(2)
                .messages(2)),
        holds(
            "notify between two threads",
            queue(1, n -> new Guarded.Monitor<>(n, true, false)).blocking()),
        fails(
            "notify among three",
            queue(1, n -> new Guarded.Monitor<>(n, true, false))
                .blocking()
                .producers(2)
                .messages(2),
            DEADLOCK),
        fails(
            "if among three",
            queue(1, n -> new Guarded.Monitor<>(n, false, true)).blocking().consumers(2),
            EXCEPTION),
        fails(
            "if, woken spuriously",
            queue(1, n -> new Guarded.Monitor<>(n, false, true)).blocking(),
            EXCEPTION,
            CAPACITY_EXCEEDED),
        holds(
            "signal always",
            queue(2, n -> new Guarded.Conditions<>(n, true)).blocking().producers(2).consumers(2)),
        fails(
            "a lost signal",
            queue(2, n -> new Guarded.Conditions<>(n, false)).blocking().consumers(2).messages(2),
            DEADLOCK));
  }

  @TestFactory
  Stream<DynamicTest> semaphores() {
    return Stream.of(
        holds(
            "room first",
            queue(2, n -> new Guarded.Semaphores<>(n, false)).blocking().producers(2)),
        fails(
            "mutex first", queue(2, n -> new Guarded.Semaphores<>(n, true)).blocking(), DEADLOCK));
  }

  @TestFactory
  Stream<DynamicTest> waysOfWaiting() {
    Set<Style> wrong =
        Set.of(
            Style.PARK_WITHOUT_RECHECK, Style.PARK_WITHOUT_FENCE, Style.FEW_RECHECKS_WITHOUT_FENCE);
    return Stream.of(Style.values())
        .flatMap(
            style ->
                Stream.of(0, 3, 1000)
                    .map(
                        spins ->
                            either(
                                style + " after " + spins + " spins",
                                queue(2, n -> new Waiting<>(n, style, spins))
                                    .blocking()
                                    .messages(3),
                                !wrong.contains(style),
                                DEADLOCK)));
  }
}
