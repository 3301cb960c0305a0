package io.bchan.explorer.shipped;

import io.bchan.bakery.BakeryLock;
import io.bchan.explorer.CompiledClass;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Survey;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Surveys each channel, and the lock, as its public factory makes it. */
@Tag("thorough")
class ShippedSurveyTest {
  static Stream<Named<Survey>> surveys() {
    return Stream.of(
        channel("buffer.FGBBuf", "create", 1, 1),
        channel("buffer.LockFreeChannels", "mpsc", 2, 1),
        channel("buffer.LockFreeChannels", "mpmc", 2, 2),
        channel("bakery.BakeryChannels", "mpsc", 2, 1),
        channel("bakery.BakeryChannels", "spmc", 1, 2),
        channel("bakery.BakeryChannels", "mpmc", 2, 2),
        channel("bakery.BakeryChannels", "singleLock", 2, 2),
        Named.of("BakeryLock", Survey.lock(BakeryLock::new)));
  }

  private static Named<Survey> channel(String owner, String factory, int producers, int consumers) {
    CompiledClass type =
        CompiledClass.find(ShippedSurveyTest.class.getClassLoader(), "io.bchan." + owner)
            .madeBy(factory);
    return Named.of(
        owner + "." + factory, type.surveyAsQueue(2).producers(producers).consumers(consumers));
  }

  @ParameterizedTest
  @MethodSource("surveys")
  void twoCallsWithOneDeviation(Survey survey) {
    Explorer.create().bounded(1).survey(survey.upTo(2)).assertHolds();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("surveys")
  void forAMinute(Survey survey) {
    Explorer.create().survey(survey.within(Duration.ofMinutes(1))).assertHolds();
  }
}
