package io.bchan.jqwik;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.BBuf;
import io.bchan.checker.Spec;
import io.bchan.specs.Catalog;
import io.bchan.specs.Model;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.statistics.StatisticsReport;

/** The book's buffers, over generated capacities, inputs and schedules. */
@PropertyDefaults(tries = 150)
@StatisticsReport(onFailureOnly = true)
class BufferRefinementTest {
  record Shape(int n, int k, List<Integer> input) {
    Model<?> model(String module) {
      String messages = input.stream().map(String::valueOf).collect(joining(","));
      return Catalog.module(module).model("N=" + n, "K=" + k, "M=20", "Input=" + messages);
    }
  }

  @Provide
  Arbitrary<Shape> sizes() {
    return sizes(2, 2);
  }

  @Provide
  Arbitrary<Shape> largerModuli() {
    return sizes(3, 5);
  }

  @Provide
  Arbitrary<Shape> moduloN() {
    return sizes(1, 1);
  }

  private static Arbitrary<Shape> sizes(int minK, int maxK) {
    return Combinators.combine(
            Arbitraries.integers().between(1, 5),
            Arbitraries.integers().between(minK, maxK),
            Arbitraries.integers().between(1, 20).list().ofMaxSize(30))
        .as(Shape::new);
  }

  @Property(seed = "1")
  void bBufRefinesBChanUnderChBar(@ForAll("sizes") Shape size, @ForAll Schedule schedule) {
    cover(size, size.model("BBuf"), schedule, 20, "RefinesBChan", "Inv", "CorrectReceipt");
  }

  @Property(seed = "2")
  void fgbBufRefinesBBufUnderPBarAndCBar(@ForAll("sizes") Shape size, @ForAll Schedule schedule) {
    cover(size, size.model("FGBBuf"), schedule, 20, "RefinesBBuf", "BufMutex", "CorrectReceipt");
  }

  @Property(seed = "3")
  void theComposedMappingRefinesBChan(@ForAll("sizes") Shape size, @ForAll Schedule schedule) {
    cover(size, size.model("FGBBuf"), schedule, 20, "RefinesBChan");
  }

  @Property(seed = "4")
  void pointersModuloKnServeToo(@ForAll("largerModuli") Shape size, @ForAll Schedule schedule) {
    check(size.model("BBuf"), schedule, "RefinesBChan", "Inv");
    cover(size, size.model("FGBBuf"), schedule, 10, "RefinesBBuf", "RefinesBChan", "BufMutex");
  }

  @Property(seed = "5")
  void propertyBb(
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 2, max = 5) int k,
      @ForAll @IntRange(max = 200) int start) {
    var none = io.vavr.collection.List.<Integer>empty();
    var buffer = new BBuf<>(k, none, none, io.vavr.collection.List.range(0, n), 0, 0);
    int c = start % (k * n);
    assertThat(IntStream.range(0, n).map(j -> buffer.plus(c, j) % n)).doesNotHaveDuplicates();
  }

  @Property(seed = "6")
  @AddLifecycleHook(InThreeStates.class)
  void fgbBufDoesNotRefineBChanUnderPlainChBar(
      @ForAll("sizes") Shape size, @ForAll Schedule schedule) {
    check(size.model("FGBBuf"), schedule, "RefinesBChanPlain");
  }

  static class InThreeStates extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).contains("(N=1 K=2 M=20 Input=1)", "the step p2 to state 3");
      assertThat(statesIn(message)).isEqualTo(3);
    }
  }

  @Property(seed = "7")
  @AddLifecycleHook(AtTheFirstSend.class)
  void pointersModuloNDoNotServe(@ForAll("moduloN") Shape size, @ForAll Schedule schedule) {
    check(size.model("BBuf"), schedule, "RefinesBChan");
  }

  static class AtTheFirstSend extends MustFail {
    @Override
    void examine(String message) {
      assertThat(message).contains("N=1 K=1", "the step Producer to state 2");
    }
  }

  static <S> Run<S> check(Model<S> model, Schedule schedule, String... claims) {
    Run<S> run = schedule.run(model.spec("Spec"));
    for (String claim : claims) {
      run.assertHolds(model.property(claim));
    }
    return run;
  }

  private static <S> void cover(
      Shape size, Model<S> model, Schedule schedule, int percent, String... claims) {
    Spec<S> spec = model.spec("Spec");
    ToIntFunction<S> p = s -> Integer.parseInt(spec.describe(s).get("p"));
    ToIntFunction<S> c = s -> Integer.parseInt(spec.describe(s).get("c"));
    ToIntFunction<S> held = s -> Math.floorMod(p.applyAsInt(s) - c.applyAsInt(s), size.k * size.n);
    check(model, schedule, claims)
        .cover("full", percent, s -> held.applyAsInt(s) == size.n)
        .cover("full with N above 2", 5, s -> held.applyAsInt(s) == size.n && size.n > 2)
        .coverStep("emptied", percent, (s, t) -> held.applyAsInt(s) > 0 && held.applyAsInt(t) == 0)
        .coverStep("p wraps", percent, (s, t) -> p.applyAsInt(t) < p.applyAsInt(s))
        .coverStep("c wraps", percent, (s, t) -> c.applyAsInt(t) < c.applyAsInt(s))
        .coverActionsExcept();
  }
}
