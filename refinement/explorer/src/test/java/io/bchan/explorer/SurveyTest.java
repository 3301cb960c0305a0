package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.bchan.explorer.internal.survey.Results;
import io.bchan.explorer.internal.survey.Subject;
import io.bchan.explorer.internal.survey.Surveyor;
import io.bchan.support.corpus.BareLock;
import io.bchan.support.corpus.BareQueue;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each subject is right but for one call, which a survey must find with no hint. */
@SuppressWarnings("serial") // Never serialised.
@Tag("thorough")
class SurveyTest {
  private static final Explorer EXPLORER = Explorer.create();

  /** The faults' first sentences. */
  private static List<String> faults(Survey survey, int calls) {
    return EXPLORER.survey(survey.upTo(calls)).faults().stream().map(Verdict::summary).toList();
  }

  static final class HastyTry extends BareLock {
    private final AtomicBoolean held = new AtomicBoolean();

    @Override
    public void lock() {
      while (held.getAndSet(true)) {
        Thread.onSpinWait();
      }
    }

    @Override
    public boolean tryLock() {
      if (held.get()) {
        return false;
      }
      held.set(true);
      return true;
    }

    @Override
    public void unlock() {
      held.set(false);
    }
  }

  @Test
  void aTryLockThatChecksAndThenSets() {
    Findings findings = EXPLORER.survey(Survey.lock(HastyTry::new).upTo(2));
    assertThat(findings.faults())
        .extracting(Verdict::fault)
        .contains(Optional.of(Fault.MUTUAL_EXCLUSION));
    assertThat(findings.toString())
        .contains(
            "It supports lock, tryLock, but not",
            "@Test",
            "survey.scenario(0, 0, \"tryLock\", \"tryLock\")");
    assertThat(
            EXPLORER
                .explore(Survey.lock(HastyTry::new).scenario(0, 0, "tryLock", "tryLock"))
                .summary())
        .isEqualTo(findings.faults().get(0).summary());
  }

  static final class DeafLock extends ReentrantLock {
    @Override
    public Condition newCondition() {
      return new ReentrantLock().newCondition();
    }
  }

  static final class LeakyLock extends ReentrantLock {
    @Override
    public void lockInterruptibly() throws InterruptedException {
      lock();
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
  }

  @Test
  void aLockWithAWrongConditionOrThatAnInterruptLeavesHeld() {
    assertThat(faults(Survey.lock(DeafLock::new), 1))
        .anyMatch(fault -> fault.contains("IllegalMonitorState"));
    assertThat(faults(Survey.lock(LeakyLock::new), 2))
        .anyMatch(fault -> fault.contains("waits for ever"));
  }

  static final class PatientTry extends ReentrantLock {
    @Override
    public boolean tryLock() {
      lock();
      return true;
    }
  }

  static final class MiscountingLock extends ReentrantLock {
    @Override
    public void lock() {
      if (isHeldByCurrentThread()) {
        super.lock();
      }
      super.lock();
    }
  }

  @Test
  void aTryLockThatWaitsOrAReentryThatLeaks() {
    assertThat(faults(Survey.lock(PatientTry::new), 2))
        .anyMatch(fault -> fault.contains("waits for ever"));
    assertThat(faults(Survey.lock(MiscountingLock::new), 1))
        .anyMatch(fault -> fault.contains("waits for ever"));
  }

  /** A queue for one sender and one receiver, with a slip in one of its calls. */
  static final class Slipping extends BareQueue<Integer> {
    enum Slip {
      NONE,
      PEEKS_AT_THE_TAIL,
      COUNTS_TOO_SOON,
      READS_THE_HEAD_FIRST,
      FORGETS_TO_WRAP
    }

    private final Slip slip;
    private final AtomicReferenceArray<Integer> slots;
    private final AtomicInteger sent = new AtomicInteger();
    private final AtomicInteger received = new AtomicInteger();

    Slipping(int capacity, Slip slip) {
      this.slip = slip;
      slots = new AtomicReferenceArray<>(capacity);
    }

    @Override
    public boolean offer(Integer message) {
      int p = sent.get();
      if (p - received.get() == slots.length()) {
        return false;
      }
      if (slip == Slip.COUNTS_TOO_SOON) {
        sent.set(p + 1);
      }
      slots.set(p % slots.length(), message);
      sent.set(p + 1);
      return true;
    }

    @Override
    public Integer poll() {
      Integer head = at(received.get());
      if (head != null) {
        slots.set(received.get() % slots.length(), null);
        received.incrementAndGet();
      }
      return head;
    }

    private Integer at(int index) {
      return sent.get() == received.get() ? null : slots.get(index % slots.length());
    }

    @Override
    public Integer peek() {
      int c = received.get();
      return at(
          slip == Slip.PEEKS_AT_THE_TAIL
              ? sent.get() - 1
              : slip == Slip.FORGETS_TO_WRAP ? Math.min(c, slots.length()) : c);
    }

    @Override
    public int size() {
      int c = received.get();
      int size = sent.get() - c;
      return slip == Slip.READS_THE_HEAD_FIRST ? size : Math.min(size, slots.length());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PEEKS_AT_THE_TAIL, 1, which was not the head",
    "FORGETS_TO_WRAP, 1, which was not the head",
    "COUNTS_TOO_SOON, 3, had seen a message",
    "READS_THE_HEAD_FIRST, 3, 'was 3, above the capacity of 2'"
  })
  void anObserverThatMisleads(Slipping.Slip slip, int calls, String words) {
    assertThat(faults(Survey.queue(2, n -> new Slipping(n, slip)), calls))
        .anyMatch(fault -> fault.contains(words));
  }

  @Test
  void aRightQueueHoldsAndIsDescribed() {
    Findings findings =
        EXPLORER.survey(Survey.queue(2, n -> new Slipping(n + 1, Slipping.Slip.NONE)).upTo(2));
    assertThat(findings.assertHolds().toString())
        .contains(
            "Asked for a capacity of 2, it holds 3.",
            "It supports offer, poll, size, isEmpty, peek, clear, but not put",
            "Bounded, not exhaustive");
  }

  static final class SleepyDrain extends BareQueue<Integer> {
    private Integer slot;

    @Override
    public synchronized boolean offer(Integer message) {
      boolean empty = slot == null;
      slot = empty ? message : slot;
      return empty;
    }

    @Override
    public synchronized void put(Integer message) throws InterruptedException {
      while (!offer(message)) {
        wait();
      }
    }

    @Override
    public synchronized Integer poll() {
      notifyAll();
      Integer head = slot;
      slot = null;
      return head;
    }

    @Override
    public synchronized int drainTo(Collection<? super Integer> sink) {
      boolean moved = slot != null && sink.add(slot);
      slot = null;
      return moved ? 1 : 0;
    }
  }

  @Test
  void aDrainThatWakesNoSender() {
    assertThat(faults(Survey.queue(1, n -> new SleepyDrain()), 2))
        .singleElement()
        .asString()
        .contains("lost wake-up");
  }

  /** A monitor queue with a lapse in its clear or its iterator. */
  static final class Careless extends BareQueue<Integer> {
    enum Lapse {
      NONE,
      CLEARS_IN_SILENCE,
      CLEARS_ONE,
      CLEARS_BUT_COUNTS_ON,
      ITERATES_UNLOCKED,
      SKIPS_THE_HEAD,
      SHOWS_THE_HEAD_AGAIN,
      SHOWS_WHAT_HAS_LEFT,
      ITERATES_BACKWARDS
    }

    private final Lapse lapse;
    private final ArrayDeque<Integer> items = new ArrayDeque<>();
    private final List<Integer> gone = new ArrayList<>();
    private int miscount;

    Careless(Lapse lapse) {
      this.lapse = lapse;
    }

    @Override
    public synchronized boolean offer(Integer message) {
      return items.size() + miscount < 2 && items.add(message);
    }

    @Override
    public synchronized void put(Integer message) throws InterruptedException {
      while (!offer(message)) {
        wait();
      }
    }

    @Override
    public synchronized Integer poll() {
      notifyAll();
      if (lapse == Lapse.SHOWS_WHAT_HAS_LEFT && !items.isEmpty()) {
        gone.add(items.peek());
      }
      return items.poll();
    }

    @Override
    public boolean remove(Object message) {
      throw new UnsupportedOperationException();
    }

    @Override
    public synchronized void clear() {
      miscount = lapse == Lapse.CLEARS_BUT_COUNTS_ON ? items.size() : 0;
      if (lapse == Lapse.CLEARS_ONE) {
        items.poll();
      } else {
        items.clear();
      }
      if (lapse != Lapse.CLEARS_IN_SILENCE) {
        notifyAll();
      }
    }

    @Override
    public Iterator<Integer> iterator() {
      return lapse == Lapse.ITERATES_UNLOCKED ? items.iterator() : copy().iterator();
    }

    private synchronized List<Integer> copy() {
      List<Integer> copy = new ArrayList<>(gone);
      copy.addAll(items);
      if (lapse == Lapse.ITERATES_BACKWARDS) {
        Collections.reverse(copy);
      } else if (lapse == Lapse.SHOWS_THE_HEAD_AGAIN && !copy.isEmpty()) {
        copy.add(copy.get(0));
      }
      return lapse == Lapse.SKIPS_THE_HEAD && !copy.isEmpty() ? copy.subList(1, copy.size()) : copy;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "CLEARS_IN_SILENCE, 2, lost wake-up",
    "CLEARS_ONE, 1, clear left a message",
    "CLEARS_BUT_COUNTS_ON, 2, cannot have been full",
    "ITERATES_UNLOCKED, 2, data race",
    "SKIPS_THE_HEAD, 1, 'missed 1, which was there throughout'",
    "SHOWS_THE_HEAD_AGAIN, 1, showed 1 twice",
    "SHOWS_WHAT_HAS_LEFT, 1, which was not in the queue",
    "ITERATES_BACKWARDS, 1, showed 2 ahead of 1"
  })
  void aWrongClearOrIterator(Careless.Lapse lapse, int calls, String words) {
    assertThat(faults(Survey.queue(2, n -> new Careless(lapse)), calls))
        .anyMatch(fault -> fault.contains(words));
  }

  @Test
  void aRightClearAndIteratorHold() {
    Survey survey = Survey.queue(2, n -> new Careless(Careless.Lapse.NONE));
    assertThat(EXPLORER.survey(survey.consumers(2).upTo(3)).assertHolds().toString())
        .containsIgnoringWhitespaces("It supports offer, poll, put, clear, iterate, but not");
  }

  static class Bounded<T extends Runnable> extends ArrayBlockingQueue<T> {
    Bounded(int capacity) {
      super(capacity);
    }

    @Override
    public boolean offer(T job) {
      return super.offer(job);
    }
  }

  /** Only its signature says what it holds. */
  static final class Jobs extends LinkedBlockingQueue<Runnable> {
    Jobs(int capacity) {
      super(capacity);
    }

    @Override
    public void clear() {
      for (Runnable job = poll(); job != null; job = poll()) {
        job.run();
      }
    }

    static BlockingQueue<Runnable> make(int capacity) {
      return new Jobs(capacity);
    }
  }

  @Test
  void aQueueOfRunnableGetsRunnables() {
    ClassLoader loader = getClass().getClassLoader();
    for (CompiledClass type :
        List.of(
            CompiledClass.find(loader, Jobs.class.getName()),
            CompiledClass.find(loader, Bounded.class.getName()),
            CompiledClass.find(loader, BlockingQueue.class.getName())
                .madeBy(Jobs.class.getName() + ".make"))) {
      EXPLORER.survey(type.surveyAsQueue(2).upTo(1)).assertHolds();
      EXPLORER.explore(type.asQueue(1)).assertHolds();
    }
  }

  @Test
  void anInterruptedSurveyDoesNotHold() {
    Explorer interrupting =
        EXPLORER.onProgress(
            count -> {
              if (count == 200) {
                Thread.currentThread().interrupt();
              }
            });
    Findings findings = interrupting.survey(Survey.queue(2, LinkedBlockingQueue::new).upTo(3));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(findings.status()).isEqualTo(Verdict.Status.NO_VERDICT);
    assertThat(findings.toString()).contains("interrupted", "200 scenarios");
  }

  @Test
  void aSurveyWhoseTimeEndsBeforeTwoThreadsMeetDoesNotHold() {
    Subject<?> subject = Survey.queue(2, ArrayBlockingQueue::new).learn(EXPLORER);
    AtomicBoolean met = new AtomicBoolean();
    Surveyor.Search stalling =
        (program, races) -> {
          while (program.names().size() > 1 && !Thread.currentThread().isInterrupted()) {
            met.set(true);
            LockSupport.park();
          }
          return EXPLORER.exploreBriefly(program, races);
        };
    Results results = new Surveyor<>(subject, stalling, count -> {}, 2).run(2, met::get);
    assertThat(Findings.of(subject, results, "", "").toString())
        .startsWith("No verdict: the survey ended before any two calls had met");
  }

  @ParameterizedTest
  @CsvSource({
    "1, NO_VERDICT, No verdict on 1 scenario",
    "2, HOLDS, after all those of up to 1 call. 1 larger scenario stopped at a limit."
  })
  void aLimitSpoilsATimedSurveyOnlyAmongTheScenariosThatItClaimsToCover(
      int threads, Verdict.Status status, String text) {
    Subject<?> subject = Survey.queue(2, ArrayBlockingQueue::new).learn(EXPLORER);
    Verdict stopped = EXPLORER.maxStates(1).explore(Scenario.queue(2, ArrayBlockingQueue::new));
    AtomicBoolean first = new AtomicBoolean(true);
    AtomicInteger pairs = new AtomicInteger();
    Surveyor.Search stoppingOnce =
        (program, races) -> {
          pairs.addAndGet(program.names().size() - 1);
          return program.names().size() == threads && first.getAndSet(false)
              ? new Surveyor.Explored(stopped, null)
              : EXPLORER.exploreBriefly(program, races);
        };
    Results results =
        new Surveyor<>(subject, stoppingOnce, count -> {}, 1).run(2, () -> pairs.get() > 2);
    Findings findings = Findings.of(subject, results, "", "");
    assertThat(findings.status()).isEqualTo(status);
    assertThat(findings.toString()).contains(text);
  }

  @Test
  void theFindingsAreTheSameOnAnyNumberOfCores() {
    Subject<?> subject = Survey.queue(2, n -> new ArrayDeque<>()).learn(EXPLORER);
    List<String> reports =
        IntStream.of(1, 8)
            .mapToObj(cores -> new Surveyor<>(subject, EXPLORER::exploreBriefly, n -> {}, cores))
            .map(surveyor -> Findings.of(subject, surveyor.run(2, () -> false), "", "").toString())
            .toList();
    assertThat(reports.get(0)).contains("Fault 3.").isEqualTo(reports.get(1));
  }

  static final class NativePeek extends ArrayBlockingQueue<Integer> {
    NativePeek(int capacity) {
      super(capacity);
    }

    @Override
    public native Integer peek();
  }

  @Test
  void aSurveyThatCannotRunACallDoesNotHold() {
    Findings findings = EXPLORER.survey(Survey.queue(2, NativePeek::new).upTo(1));
    assertThat(findings.status()).isEqualTo(Verdict.Status.NO_VERDICT);
    assertThat(findings.toString())
        .startsWith("No verdict: the survey could not run peek")
        .contains("The explorer cannot run peek: ");
  }

  @Test
  void whatCannotBeSurveyedIsRefused() {
    Survey survey = Survey.queue(2, ArrayBlockingQueue::new);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> survey.scenario(0, 0, "offer fetch"))
        .withMessageContaining("'fetch' is no call");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> survey.scenario(0, 0, "lock"))
        .withMessageContaining("no calls of a lock");
    assertThatIllegalArgumentException().isThrownBy(() -> survey.upTo(0));
    assertThatIllegalArgumentException().isThrownBy(() -> survey.within(Duration.ZERO));
    assertThat(EXPLORER.survey(Survey.queue(2, n -> new ArrayBlockingQueue<>(-n))).status())
        .isEqualTo(Verdict.Status.UNSUPPORTED);
  }
}
