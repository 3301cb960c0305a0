package io.bchan.explorer;

import static io.bchan.explorer.Case.either;
import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static io.bchan.explorer.Fault.DEADLOCK;
import static io.bchan.explorer.Fault.ENDLESS_SPIN;
import static io.bchan.explorer.Fault.EXCEPTION;
import static io.bchan.explorer.Fault.MUTUAL_EXCLUSION;
import static io.bchan.explorer.Fault.RACE;
import static io.bchan.explorer.Scenario.lock;
import static io.bchan.support.corpus.Order.ACQUIRE_RELEASE;
import static io.bchan.support.corpus.Order.VOLATILE;

import io.bchan.support.corpus.Locks;
import io.bchan.support.corpus.Order;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag("thorough")
class LockCorpusTest {
  @TestFactory
  Stream<DynamicTest> locksOfReadsAndWritesNeedVolatile() {
    return Stream.of(Order.values())
        .flatMap(
            order -> {
              boolean right = order == VOLATILE;
              Fault[] faults =
                  order == ACQUIRE_RELEASE
                      ? new Fault[] {MUTUAL_EXCLUSION}
                      : new Fault[] {MUTUAL_EXCLUSION, RACE};
              return Stream.of(
                  either(
                      "Peterson " + order,
                      lock(() -> new Locks.Peterson(order, order)),
                      right,
                      faults),
                  either(
                      "Dekker " + order, lock(() -> new Locks.Dekker(order, true)), right, faults),
                  either(
                      "bakery " + order,
                      lock(() -> new Locks.Bakery(2, order, true)),
                      right,
                      faults));
            });
  }

  @TestFactory
  Stream<DynamicTest> locksWithAnAtomicUpdateNeedReleaseAndAcquire() {
    return Stream.of(Order.values())
        .flatMap(
            order -> {
              boolean right = order.compareTo(ACQUIRE_RELEASE) >= 0;
              return Stream.of(
                  either(
                      "ticket " + order,
                      lock(() -> new Locks.Ticket(order)).threads(3),
                      right,
                      RACE),
                  either(
                      "test-and-set " + order,
                      lock(() -> new Locks.TestAndSet(order, true)).threads(3),
                      right,
                      RACE),
                  either(
                      "CLH " + order,
                      lock(() -> new Locks.Clh(order, false)).threads(3),
                      right,
                      RACE),
                  either(
                      "MCS " + order,
                      lock(() -> new Locks.Mcs(order, true)).threads(3),
                      right,
                      RACE));
            });
  }

  @TestFactory
  Stream<DynamicTest> mistakes() {
    return Stream.of(
        holds("ReentrantLock", lock(ReentrantLock::new).threads(3).rounds(2)),
        holds(
            "bakery of three",
            lock(() -> new Locks.Bakery(3, VOLATILE, true)).threads(3).rounds(1)),
        holds("parking", lock(() -> new Locks.Parking(false))),
        fails(
            "Peterson with only the victim's write weak",
            lock(() -> new Locks.Peterson(VOLATILE, ACQUIRE_RELEASE)),
            MUTUAL_EXCLUSION),
        fails(
            "Peterson among three",
            lock(() -> new Locks.Peterson(VOLATILE, VOLATILE)).threads(3),
            EXCEPTION),
        fails("flags alone", lock(() -> new Locks.Dekker(VOLATILE, false)), ENDLESS_SPIN),
        fails(
            "bakery without flags",
            lock(() -> new Locks.Bakery(2, VOLATILE, false)),
            MUTUAL_EXCLUSION),
        fails("bakery on plain arrays", lock(Locks.ArrayBakery::new), RACE),
        fails(
            "test, then set",
            lock(() -> new Locks.TestAndSet(VOLATILE, false)),
            MUTUAL_EXCLUSION,
            RACE),
        fails("CLH reusing its node", lock(() -> new Locks.Clh(VOLATILE, true)), ENDLESS_SPIN),
        fails(
            "MCS not waiting for the link",
            lock(() -> new Locks.Mcs(VOLATILE, false)),
            ENDLESS_SPIN),
        fails("waking before releasing", lock(() -> new Locks.Parking(true)), DEADLOCK));
  }
}
