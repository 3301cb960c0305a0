package io.bchan.jqwik;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Action;
import io.bchan.checker.Spec;
import io.bchan.checker.Trace;
import io.bchan.specs.Catalog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users keep these texts in their tests. The runs here are those of the first release. */
class StoredScheduleTest {
  /** Several starts, processes out of order, an action of no process, a choice and a constraint. */
  static final Spec<Integer> SPEC =
      Spec.ofAll("Stored", () -> Stream.of(0, 99, 10, 20))
          .actions(
              List.of(
                  Action.<Integer>of("add", n -> true)
                      .pick(0, 3, (n, k) -> k != 2, (n, k) -> n + k)
                      .by(7),
                  Action.<Integer>of("halve", n -> n % 2 == 0, n -> n / 2).by(2),
                  Action.<Integer>of("drop", n -> n > 12, n -> n - 12),
                  Action.<Integer>of("double", n -> true, n -> 2 * n).by(7)))
          .under(n -> n < 50);

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "1, 10",
    "1002 0x3, 20 21 22 23",
    "0 3x2 1x3 2 6x4, 0 3 6 3 4 2 3 6 12 24 48",
    "2 2x3 4 5039x3 17x2 8, 20 8 9 10 5 10 20 8 16 4 8",
    "998 6x3 4309x3 439x3 4291x2 18x4, 20 40 41 42 21 9 18 9 18 9 18 9 10 11 12 13",
    "999999999 123456789x4 5041 3x9, 0 3 4 5 6 3 6 9 12 15 18 21 24 27 30"
  })
  void aStoredTextKeepsItsMeaning(String text, String states) {
    Schedule schedule = Schedule.parse(text);
    assertThat(
            schedule.run(SPEC).trace().states().stream().map(String::valueOf).collect(joining(" ")))
        .isEqualTo(states);
    assertThat(schedule).hasToString(text);
  }

  /** The order of a module's actions and outcomes decides what a schedule does with it. */
  @ParameterizedTest
  @CsvSource({
    "BChan, N=3 M=2 L=8, 543450343",
    "BBuf, N=3 K=2 M=2 L=8, 666124506",
    "FGBBuf, N=3 K=2 M=2 L=8, 1021528456",
    "SplitBBuf, N=3 K=2 M=2 L=8, 881306429",
    "SplitBBufHistory, N=3 K=2 M=2 L=8, 500259163",
    "NProcBBuf, N=3 K=2 M=2 L=8, -1563980651",
    "BBufAsNProc, N=3 K=2 M=2 L=8, 666124506",
    "OneBitProtocol, '', -1230116574",
    "OneBit2ProcsFirst, '', 1823665488",
    "OneBit2Procs, '', 1398554015",
    "OneBitNProcs, N=3 AnyOther=FALSE, -983325642",
    "BigStepBakery, N=3 MaxNum=5, -2071907174",
    "FlaglessBakery, N=2 MaxNum=3 PlusOne=TRUE, 1944528720",
    "AtomicBakery, N=2 MaxNum=3, 1137017230",
    "Bakery, N=2 MaxNum=3, -1774296049",
    "TwoProcBakery, '', 2090601936"
  })
  void aStoredTextRunsAsItDidOnTheBooksModules(String module, String parameters, int digest) {
    Spec<?> spec = Catalog.module(module).model(parameters).spec("Spec");
    List<String> runs = new ArrayList<>();
    Random numbers = new Random(1);
    for (int start = 0; start < 10; start++) {
      String text = start + numbers.ints(60, 0, 5040).mapToObj(n -> " " + n).collect(joining());
      Trace<?> trace = Schedule.parse(text).run(spec).trace();
      runs.add(trace.actions() + " " + trace.states());
    }
    assertThat(runs.hashCode()).isEqualTo(digest);
  }

  @Test
  void aTurnTooLongForOneWordIsWrittenAsTwo() {
    Schedule schedule = new Schedule(0, Collections.nCopies(100_001, 3));
    assertThat(schedule).hasToString("0 3x99999 3x2").isEqualTo(Schedule.parse("0 3x99999 3x2"));
  }
}
