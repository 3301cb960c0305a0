package io.bchan.crashes;

import io.bchan.crashes.BakeryProcess.Plan;
import io.bchan.crashes.BakeryWords.Form;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.ThreadScenario;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The bakery excludes, serves in order, reports a dead holder, and leaves nobody stuck. */
class BakeryExplorerTest {
  private static final Plan ONCE = new Plan(1, 0, false);
  private static final Plan MORTAL = new Plan(1, 1, false);
  private static final Plan RESTARTING = new Plan(2, 1, false);
  private static final Plan ANYTHING = new Plan(3, 2, true);

  private record Shared(BakeryWords words, BakeryReferee referee) {}

  @ParameterizedTest
  @EnumSource
  void oneThatDiesAgainAndAgain(Form form) {
    explore(Explorer.create().exhaustive(), form, new Plan(3, 3, false));
  }

  @ParameterizedTest
  @EnumSource
  void twoOfWhichOneDies(Form form) {
    explore(Explorer.create().exhaustive(), form, MORTAL, ONCE);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("thorough")
  void twoOfWhichOneComesBack(Form form) {
    explore(Explorer.create().exhaustive(), form, ONCE, RESTARTING);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void twoOfWhichBothDie(Form form) {
    explore(Explorer.create().exhaustive().maxStates(10_000_000), form, MORTAL, MORTAL);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void threeOfWhichOneDies(Form form) {
    explore(Explorer.create().bounded(2).maxStates(10_000_000), form, ONCE, MORTAL, ONCE);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("thorough")
  void threeAtRandom(Form form) {
    explore(Explorer.create().random(1000, Seeds.SEED), form, ANYTHING, ANYTHING, ANYTHING);
  }

  private static void explore(Explorer explorer, Form form, Plan... plans) {
    int count = plans.length;
    ThreadScenario<Shared> scenario =
        Scenario.of(() -> new Shared(new BakeryWords(form, count), new BakeryReferee(count)));
    for (int i = 0; i < count; i++) {
      int self = i;
      scenario =
          scenario.thread(
              "process " + self,
              shared -> new BakeryProcess(shared.words, shared.referee, self, plans[self]).run());
    }
    Scenario whole = scenario;
    Seeds.run(1, random -> System.out.println(explorer.explore(whole).assertHolds()));
  }
}
