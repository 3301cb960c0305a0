package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("serial") // Never serialised.
class ObjectSurveyTest {
  private static final Explorer EXPLORER = Explorer.create();

  private static String holds(ObjectSurvey<?> survey, int calls) {
    return unwrapped(EXPLORER.survey(survey.upTo(calls)).assertHolds());
  }

  private static String violated(ObjectSurvey<?> survey, int calls) {
    Findings findings = EXPLORER.survey(survey.upTo(calls));
    assertThat(findings.status()).as("%s", findings).isEqualTo(Verdict.Status.VIOLATED);
    return unwrapped(findings);
  }

  private static String unwrapped(Findings findings) {
    return findings.toString().replaceAll("\\s+", " ");
  }

  /** Checks and then acts, with no data race. */
  private static int bump(AtomicInteger counter) {
    int next = counter.get() + 1;
    counter.set(next);
    return next;
  }

  @Test
  void anAtomicLongHolds() {
    ObjectSurvey<AtomicLong> survey =
        ObjectSurvey.<AtomicLong>of(AtomicLong::new)
            .call("next", AtomicLong::incrementAndGet)
            .call("cas", counter -> counter.compareAndSet(1, 0))
            .call("get", AtomicLong::get);
    assertThat(holds(survey, 3)).contains("from a new object; after next; after next, next;");
  }

  @Test
  void randomIdsAreNoFault() {
    holds(ObjectSurvey.of(Object::new).call("id", unused -> UUID.randomUUID()), 2);
  }

  @Test
  void aFaultComesWithItsSmallestScenarioWhichCanBePastedAndReplayed() {
    ObjectSurvey<AtomicInteger> survey =
        ObjectSurvey.<AtomicInteger>of(AtomicInteger::new).call("next", ObjectSurveyTest::bump);
    Findings findings = EXPLORER.survey(survey.upTo(3));
    assertThat(unwrapped(findings))
        .contains(
            "found 1 fault",
            "gives these results: thread 1's next => 1; thread 2's next => 1.",
            "survey.scenario( List.of(), List.of(List.of(\"next\"), List.of(\"next\")));");
    Verdict fault = findings.faults().get(0);
    Scenario pasted = survey.scenario(List.of(), List.of(List.of("next"), List.of("next")));
    assertThat(EXPLORER.explore(pasted).summary()).isEqualTo(fault.summary());
    assertThat(EXPLORER.replay(pasted, fault.token().orElseThrow()).trace())
        .isEqualTo(fault.trace());
  }

  @Test
  void aLostUpdateWithNoResultShowsAtTheEnd() {
    ObjectSurvey<AtomicInteger> survey =
        ObjectSurvey.<AtomicInteger>of(AtomicInteger::new)
            .call("reset", counter -> counter.getAndSet(0) < 0)
            .call("add", counter -> bump(counter) < 0)
            .call("get", AtomicInteger::get);
    assertThat(violated(survey, 2)).contains("thread 2's add => false; at the end, get => 1");
  }

  @Test
  void aFaultThatNeedsAnotherStateIsFoundFromThere() {
    ObjectSurvey<AtomicInteger> survey =
        ObjectSurvey.<AtomicInteger>of(AtomicInteger::new)
            .call("enter", seats -> seats.get() < 3 && seats.incrementAndGet() > 0);
    assertThat(violated(survey, 2)).contains("(first enter, enter; then enter | enter)");
  }

  private static ObjectSurvey<AtomicIntegerArray> flags(Operation<AtomicIntegerArray> readA) {
    return ObjectSurvey.of(() -> new AtomicIntegerArray(2))
        .call("raiseA", flags -> raise(flags, 0))
        .call("raiseB", flags -> raise(flags, 1))
        .call("readA", readA)
        .call("readB", flags -> flags.getAcquire(1));
  }

  private static boolean raise(AtomicIntegerArray flags, int index) {
    flags.setRelease(index, 1);
    return true;
  }

  @Test
  void threadsThatEachMissTheOthersReleaseAreNoFault() {
    List<List<String>> threads = List.of(List.of("raiseA", "readB"), List.of("raiseB", "readA"));
    EXPLORER.explore(flags(all -> all.getAcquire(0)).scenario(List.of(), threads)).assertHolds();
  }

  @Test
  void aReadMayNotMissAWriteThatReturnedBeforeOneThatItsThreadHasSeen() {
    List<List<String>> threads = List.of(List.of("raiseA", "raiseB"), List.of("readB", "readA"));
    EXPLORER.explore(flags(all -> all.getAcquire(0)).scenario(List.of(), threads)).assertHolds();
    ObjectSurvey<AtomicIntegerArray> unordered =
        ObjectSurvey.of(() -> new AtomicIntegerArray(2))
            .call("raiseA", flags -> raise(flags, 0))
            .call("raiseB", flags -> raise(flags, 1))
            .call("readA", flags -> flags.getOpaque(0))
            .call("readB", flags -> flags.getOpaque(1));
    assertThat(EXPLORER.explore(unordered.scenario(List.of(), threads)).summary())
        .contains("readB => 1; thread 2's readA => 0");
  }

  /** Each thread sees its own last value, however old. */
  static final class Register {
    final AtomicInteger signal = new AtomicInteger();
    final ThreadLocal<Integer> own = ThreadLocal.withInitial(() -> 0);

    boolean set() {
      own.set(1);
      return true;
    }

    /** Orders this call with the others of its kind, and shows nothing of that order. */
    boolean meet() {
      return signal.getAndIncrement() < 0;
    }
  }

  @Test
  void aStaleResultIsAFaultOnceTheOtherCallsReturnHappensBefore() {
    ObjectSurvey<Register> survey =
        ObjectSurvey.of(Register::new)
            .call("set", Register::set)
            .call("meet", Register::meet)
            .call("get", register -> register.own.get());
    Scenario afterTheStart = survey.scenario(List.of("set"), List.of(List.of("get")));
    assertThat(EXPLORER.explore(afterTheStart).summary()).endsWith("thread 1's get => 0.");
    // Only happens-before rules out the order in which the get comes first.
    Scenario afterAnother =
        survey.scenario(List.of(), List.of(List.of("set", "meet"), List.of("meet", "get")));
    assertThat(EXPLORER.explore(afterAnother).summary()).endsWith("thread 2's get => 0.");
  }

  record Count(int value) {}

  static final class Hashed {
    final int value;

    Hashed(int value) {
      this.value = value;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Hashed that && that.value == value;
    }

    @Override
    public int hashCode() {
      return value;
    }
  }

  /** Each wraps a number as some kind of result. */
  static Stream<Named<Operation<Integer>>> wrappers() {
    return Stream.of(
        Named.of("list", n -> new ArrayList<>(List.of("a", n))),
        Named.of("optional", n -> n == 1 ? Optional.empty() : Optional.of(n)),
        Named.of("array", n -> new Object[] {new long[] {n}, null}),
        Named.of("map", n -> Map.of("k", n)),
        Named.of("set", n -> new HashSet<>(List.of(new Object(), new Object(), n))),
        Named.of("record", Count::new),
        Named.of("equals", Hashed::new),
        Named.of("enum", n -> n == 1 ? TimeUnit.DAYS : TimeUnit.HOURS),
        Named.of("null", n -> n == 1 ? null : "null"),
        Named.of("exception", n -> 1 / (n - 1)));
  }

  @ParameterizedTest
  @MethodSource("wrappers")
  void resultsAreComparedByTheirContents(Operation<Integer> wrapper) {
    ObjectSurvey<AtomicInteger> counter = ObjectSurvey.of(AtomicInteger::new);
    holds(counter.call("next", subject -> wrapper.run(subject.incrementAndGet())), 2);
    assertThat(violated(counter.call("next", subject -> wrapper.run(bump(subject))), 2))
        .contains("no order of the calls");
  }

  @Test
  void otherObjectsAreComparedByWhichAreTheSame() {
    ObjectSurvey<AtomicReference<Object>> lazy = ObjectSurvey.of(AtomicReference::new);
    ObjectSurvey<?> right =
        lazy.call("get", cell -> cell.updateAndGet(old -> old == null ? new Object() : old))
            .call("fresh", cell -> new Object())
            .call("self", cell -> cell);
    assertThat(holds(right, 2)).contains("whose identity alone is compared: get, fresh.");
    Operation<AtomicReference<Object>> hasty =
        cell -> {
          Object value = cell.get();
          if (value == null) {
            value = new Object();
            cell.set(value);
          }
          return value;
        };
    assertThat(violated(lazy.call("get", hasty), 2))
        .contains("get => java.lang.Object #1; thread 2's get => java.lang.Object #2");
  }

  @Test
  void anErrorIsAFaultAndNotAResult() {
    Operation<Object> failing =
        subject -> {
          throw new AssertionError("never");
        };
    assertThat(violated(ObjectSurvey.of(Object::new).call("fail", failing), 1))
        .contains("AssertionError: never");
  }

  @Test
  void resultsThatVaryOnOneThreadMayVary() {
    holds(
        ObjectSurvey.<AtomicInteger>of(AtomicInteger::new)
            .call("roll", sum -> sum.addAndGet(ThreadLocalRandom.current().nextInt(2)))
            .call("weak", sum -> sum.weakCompareAndSetVolatile(0, 5))
            .call("clock", sum -> System.nanoTime()),
        2);
  }

  @Test
  void aCallMayWaitWhereItWouldOnOneThread() {
    ObjectSurvey<BlockingQueue<Integer>> survey =
        ObjectSurvey.<BlockingQueue<Integer>>of(() -> new ArrayBlockingQueue<>(1))
            .call("offer", queue -> queue.offer(1))
            .call("take", BlockingQueue::take)
            .call("poll", queue -> queue.poll(1, TimeUnit.SECONDS));
    assertThat(holds(survey, 2)).contains("can wait for ever on one thread: take.");
  }

  static final class Gate {
    private boolean open;

    synchronized boolean open() {
      open = true;
      notify();
      return true;
    }

    synchronized boolean pass() throws InterruptedException {
      while (!open) {
        wait();
      }
      return true;
    }
  }

  @Test
  void aCallMayNotWaitWhereItWouldNot() {
    ObjectSurvey<Gate> survey =
        ObjectSurvey.of(Gate::new).call("open", Gate::open).call("pass", Gate::pass);
    holds(survey, 2);
    assertThat(violated(survey, 3)).contains("lost wake-up", "(open | pass | pass)");
  }

  @Test
  void twoCallsMayNotBothPassWhereOneWouldSpin() {
    Operation<AtomicInteger> enter =
        taken -> {
          while (taken.get() > 0) {
            Thread.onSpinWait();
          }
          return taken.incrementAndGet() > 0;
        };
    assertThat(violated(ObjectSurvey.<AtomicInteger>of(AtomicInteger::new).call("enter", enter), 2))
        .contains("thread 1's enter => true; thread 2's enter => true");
  }

  private static native Object unrunnable(Object subject);

  @Test
  void anUnsupportedCallIsLeftOutButOneThatCannotBeRunGivesNoVerdict() {
    ObjectSurvey<List<Integer>> list = ObjectSurvey.of(() -> List.of(1));
    ObjectSurvey<List<Integer>> survey = list.call("size", List::size).call("add", l -> l.add(2));
    assertThat(holds(survey, 2)).contains("It supports size, but not add.");
    Findings findings = EXPLORER.survey(survey.call("odd", ObjectSurveyTest::unrunnable).upTo(2));
    assertThat(findings.status()).isEqualTo(Verdict.Status.NO_VERDICT);
    assertThat(findings.toString()).startsWith("No verdict: the survey could not run odd");
    assertThat(EXPLORER.survey(list.call("add", l -> l.add(2))).status())
        .isEqualTo(Verdict.Status.UNSUPPORTED);
  }

  @Test
  void badInputIsRefused() {
    ObjectSurvey<Object> empty = ObjectSurvey.of(Object::new);
    ObjectSurvey<Object> survey = empty.call("a", subject -> 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EXPLORER.survey(empty))
        .withMessageContaining("has no call");
    assertThatIllegalArgumentException().isThrownBy(() -> survey.call("a", subject -> 2));
    assertThatIllegalArgumentException().isThrownBy(() -> survey.call(" ", subject -> 2));
    assertThatIllegalArgumentException().isThrownBy(() -> survey.upTo(6));
    assertThatIllegalArgumentException().isThrownBy(() -> survey.scenario(List.of(), List.of()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> survey.scenario(List.of("b"), List.of(List.of("a"))))
        .withMessageContaining("'b' is no call");
    assertThat(EXPLORER.survey(ObjectSurvey.of(() -> null).call("a", subject -> 1)).toString())
        .contains("the factory returned null");
  }

  private static ObjectSurvey<Map<Integer, Integer>> map(Factory<Map<Integer, Integer>> factory) {
    return ObjectSurvey.of(factory)
        .call("get", map -> map.get(1))
        .call("putIfAbsent", map -> map.putIfAbsent(1, 1))
        .call("computeIfAbsent", map -> map.computeIfAbsent(1, key -> 2))
        .call("remove", map -> map.remove(1));
  }

  static final class HastyPut extends ConcurrentHashMap<Integer, Integer> {
    @Override
    public Integer putIfAbsent(Integer key, Integer value) {
      Integer old = get(key);
      return old != null ? old : put(key, value);
    }
  }

  static final class HastyCompute extends ConcurrentHashMap<Integer, Integer> {
    @Override
    public Integer computeIfAbsent(
        Integer key, Function<? super Integer, ? extends Integer> function) {
      Integer value = get(key);
      if (value == null) {
        value = function.apply(key);
        put(key, value);
      }
      return value;
    }
  }

  @Tag("thorough")
  @Test
  void rightMapsHold() {
    holds(map(ConcurrentHashMap::new), 2);
    holds(map(ConcurrentSkipListMap::new), 2);
    holds(map(() -> Collections.synchronizedMap(new HashMap<>())), 2);
  }

  @Tag("thorough")
  @Test
  void wrongMapsDoNot() {
    assertThat(violated(map(HashMap::new), 2)).contains("data race", "stopped at these faults");
    assertThat(violated(map(HastyPut::new), 2)).contains("putIfAbsent | computeIfAbsent");
    assertThat(violated(map(HastyCompute::new), 2)).contains("putIfAbsent | computeIfAbsent");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ConcurrentHashMap",
        "ConcurrentSkipListMap",
        "ConcurrentSkipListSet",
        "CopyOnWriteArraySet"
      })
  void theJdksMapsAndSetsHold(String name) {
    ClassLoader loader = getClass().getClassLoader();
    holds(CompiledClass.find(loader, "java.util.concurrent." + name).surveyAsMapOrSet(), 2);
  }
}
