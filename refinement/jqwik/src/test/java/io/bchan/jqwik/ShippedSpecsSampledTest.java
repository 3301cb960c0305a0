package io.bchan.jqwik;

import static io.bchan.jqwik.BufferRefinementTest.check;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Spec;
import io.bchan.specs.Catalog;
import io.bchan.specs.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;

/** The specs of the shipped classes, sampled at sizes that a full search cannot reach. */
@PropertyDefaults(tries = 100)
@StatisticsReport(onFailureOnly = true)
class ShippedSpecsSampledTest {
  /** The value of op in ShippedChannel for a sender that has begun to close. */
  private static final String CLOSE = "5";

  @Provide
  Arbitrary<Schedule> longSchedules() {
    return Schedule.arbitrary(200);
  }

  @Property(seed = "1")
  @Tag("thorough")
  void theRingRefinesBBufAndBChan(
      @ForAll @IntRange(min = 1, max = 6) int n,
      @ForAll @IntRange(min = 1, max = 4) int batch,
      @ForAll @IntRange(max = 3) int stride,
      @ForAll("longSchedules") Schedule schedule) {
    Model<?> model =
        Catalog.module("ShippedRing")
            .model("N=" + n, "L=" + (2 * n + 2), "Batch=" + batch, "Stride=" + stride);
    laps(
        model,
        n,
        schedule,
        "RefinesBBuf",
        "RefinesBChan",
        "BufMutex",
        "CorrectReceipt",
        "Cleared",
        "NothingLost");
  }

  @Property(seed = "2")
  @Tag("thorough")
  void theGuardedChannelsRefineBChan(
      @ForAll @IntRange(min = 1, max = 3) int senders,
      @ForAll @IntRange(min = 1, max = 3) int receivers,
      @ForAll @IntRange(min = 1, max = 3) int n,
      @ForAll boolean singleLock,
      @ForAll("longSchedules") Schedule schedule) {
    Model<?> model =
        Catalog.module("ShippedChannel")
            .model(
                "Senders=" + senders,
                "Receivers=" + receivers,
                "N=" + n,
                "L=" + (2 * n + 2),
                "SingleLock=" + singleLock);
    laps(
        model, n, schedule, "RefinesBChan", "CorrectReceipt", "ExactlyOnce", "NothingLost", "FCFS");
  }

  @Property(seed = "4")
  @Tag("thorough")
  void theLockFreeChannelsRefineBChan(
      @ForAll @IntRange(min = 1, max = 4) int senders,
      @ForAll @IntRange(min = 1, max = 4) int receivers,
      @ForAll @IntRange(min = 1, max = 4) int n,
      @ForAll @IntRange(min = 1, max = 3) int stride,
      @ForAll("longSchedules") Schedule schedule) {
    Model<?> model =
        Catalog.module("LockFree")
            .model(
                "Senders=" + senders,
                "Receivers=" + receivers,
                "N=" + n,
                "L=12",
                "Stride=" + stride);
    crossSegments(model, n, schedule, "RefinesBChan", "Truthful", "StaysClosed", "Hints");
  }

  /** As in laps, a second run is kept from closing early. */
  private static <S> void crossSegments(
      Model<S> model, int n, Schedule schedule, String... claims) {
    check(model, schedule, claims);
    Spec<S> spec = model.spec("Spec");
    Function<S, Map<String, String>> shown = described(spec);
    BiFunction<S, String, Integer> read = (s, name) -> Integer.parseInt(shown.apply(s).get(name));
    Predicate<S> open = s -> !shown.apply(s).containsValue("true");
    Run<S> run = schedule.run(spec.under(open.or(s -> read.apply(s, "sent") > 8)));
    Stream.of(claims).map(model::property).forEach(run::assertHolds);
    run.cover("full", 10, s -> read.apply(s, "sent") - read.apply(s, "got") == n)
        .cover("two segments spent", 10, s -> read.apply(s, "front") >= 2);
  }

  @Property(seed = "5")
  void noWaiterOfALockFreeChannelIsForgotten(
      @ForAll @IntRange(min = 3, max = 6) int waiters,
      @ForAll @IntRange(min = 1, max = 3) int signallers,
      @ForAll("longSchedules") Schedule schedule) {
    wake(
        Catalog.module("LockFreeLine").model("Waiters=" + waiters, "Ringers=" + signallers, "L=3"),
        "Spec",
        schedule);
  }

  /** About one schedule in a few thousand shows it, so a new seed needs many tries. */
  @Property(seed = "5", tries = 100_000)
  @AddLifecycleHook(ForgettingAWaiter.class)
  @Tag("thorough")
  void withoutPassingOnAWaiterIsForgotten(@ForAll("longSchedules") Schedule schedule) {
    wake(Catalog.module("LockFreeLine").model("Waiters=3 L=3"), "NoPassingOnSpec", schedule);
  }

  static class ForgettingAWaiter extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).containsIgnoringWhitespaces("breaks NobodyIsForgotten");
    }
  }

  /** A second run is kept from closing, which would release everyone. */
  private static <S> void wake(Model<S> model, String formula, Schedule schedule) {
    Spec<S> spec = model.spec(formula);
    Function<S, Map<String, String>> shown = described(spec);
    schedule.run(spec).assertHolds(model.property("NobodyIsForgotten"));
    Run<S> run = schedule.run(spec.under(s -> shown.apply(s).get("ended").equals("false")));
    run.assertHolds(model.property("NobodyIsForgotten"));
    for (String label : List.of("park", "unpark")) {
      run.cover(label, 5, s -> shown.apply(s).containsValue(label));
    }
  }

  @Property(seed = "6")
  @Tag("thorough")
  void noSelectIsForgottenOrCarriesOutTwoClauses(
      @ForAll @IntRange(min = 2, max = 4) int selects,
      @ForAll @IntRange(max = 3) int plain,
      @ForAll("longSchedules") Schedule schedule) {
    select(Catalog.module("Select").model("Selects=" + selects, "Plain=" + plain, "L=3"), schedule);
  }

  /** As in wake, a second run is kept from closing. */
  private static <S> void select(Model<S> model, Schedule schedule) {
    String[] claims = {"AtMostOne", "NothingRegistered", "NobodyIsForgotten"};
    check(model, schedule, claims);
    Spec<S> spec = model.spec("Spec");
    Function<S, Map<String, String>> shown = described(spec);
    Predicate<S> open =
        s -> Stream.of("ended[0]", "ended[1]").map(shown.apply(s)::get).allMatch("0"::equals);
    Run<S> run = schedule.run(spec.under(open));
    Stream.of(claims).map(model::property).forEach(run::assertHolds);
    for (String label : List.of("park", "pass")) {
      run.cover(label, 5, s -> shown.apply(s).containsValue(label));
    }
  }

  @Property(seed = "3")
  @Tag("thorough")
  void theLockExcludesAndKeepsTheOrder(
      @ForAll @IntRange(min = 2, max = 4) int threads,
      @ForAll @IntRange(max = 4) int slots,
      @ForAll("longSchedules") Schedule schedule) {
    contend(
        Catalog.module("ShippedLock").model("Threads=" + threads, "Slots=" + slots, "MaxNum=1000"),
        schedule);
  }

  @Property(seed = "7", tries = 1000)
  @AddLifecycleHook(WithAShortTrace.class)
  void withoutFlagsTheLockDoesNotExclude(@ForAll Schedule schedule) {
    check(
        Catalog.module("ShippedLock").model("Slots=0 MaxNum=1000 Flags=FALSE"),
        schedule,
        "MutualExclusion");
  }

  static class WithAShortTrace extends MustFail {
    @Override
    void examine(String message) {
      int shortest =
          Catalog.module("ShippedLock")
              .model("Slots=0 Flags=FALSE")
              .check("invariant MutualExclusion")
              .depth();
      assertThat(message).contains("breaks MutualExclusion");
      assertThat(statesIn(message)).isBetween(shortest, shortest + 6);
    }
  }

  /**
   * Most schedules would close the channel at once, so a second run is kept from doing so early.
   */
  private static <S> void laps(Model<S> model, int n, Schedule schedule, String... claims) {
    check(model, schedule, claims);
    Spec<S> spec = model.spec("Spec");
    Function<S, Map<String, String>> shown = described(spec);
    BiFunction<S, String, Integer> read = (s, name) -> Integer.parseInt(shown.apply(s).get(name));
    Predicate<S> open =
        s ->
            shown.apply(s).getOrDefault("end", "0").equals("0")
                && Stream.of("op[1]", "op[2]", "op[3]")
                    .noneMatch(op -> CLOSE.equals(shown.apply(s).get(op)));
    Run<S> run = schedule.run(spec.under(open.or(s -> read.apply(s, "sent") > 2 * n)));
    Stream.of(claims).map(model::property).forEach(run::assertHolds);
    run.cover("full", 20, s -> read.apply(s, "p") - read.apply(s, "c") == n)
        .cover(
            "emptied",
            20,
            s -> read.apply(s, "c") > 0 && read.apply(s, "c").equals(read.apply(s, "p")))
        .cover(
            "both pointers wrap",
            20,
            s -> Math.min(read.apply(s, "p"), read.apply(s, "c")) >= 2 * n);
  }

  private static <S> void contend(Model<S> model, Schedule schedule) {
    Spec<S> spec = model.spec("Spec");
    Function<S, Map<String, String>> shown = described(spec);
    Run<S> run = check(model, schedule, "MutualExclusion", "FCFS", "NoLeak");
    for (String label : List.of("cs", "withdraw", "park", "overflow", "parkFirst", "quit")) {
      run.cover(label, 5, s -> shown.apply(s).containsValue(label));
    }
  }

  private static <S> Function<S, Map<String, String>> described(Spec<S> spec) {
    Map<S, Map<String, String>> known = new HashMap<>();
    return state -> known.computeIfAbsent(state, spec::describe);
  }
}
