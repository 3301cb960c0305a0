package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ReportTest {
  record Text(String first, String second, int step) {}

  private static Result<Text> failure(String name, String first, String second) {
    Spec<Text> target = Spec.of(name, new Text(first, first, 0));
    return target
        .action(name, t -> t.step == 0, t -> new Text(second, first + second, 1))
        .check(Claim.refines(name, target, t -> t));
  }

  @Property(seed = "1", tries = 200)
  void anyReportFitsIn100Columns(@ForAll String name, @ForAll String first, @ForAll String second) {
    assertThat(failure(name, first, second).toString().lines()).allMatch(l -> l.length() <= 100);
  }

  @Example
  void aLongValueShowsWhereItChanged() {
    String common = "ab ".repeat(200);
    assertThat(failure("Long", common + "old" + common, common + "new" + common).toString())
        .contains("new")
        .hasSizeLessThan(2_000);
  }

  @Example
  void theReportIsTheAssertionsMessage() {
    Result<Text> result = failure("Name", "a", "b");
    assertThatThrownBy(result::assertHolds)
        .isInstanceOf(AssertionError.class)
        .hasMessage(result.toString());
  }

  @Example
  void aPageIsStillAnImmutableValue() {
    TracePage page = failure("Name", "a", "b").page();
    List<TracePage.Step> steps = new ArrayList<>(page.steps());
    TracePage copy = new TracePage(page.title(), page.verdict(), true, page.columns(), steps, -1);
    steps.clear();
    assertThat(copy).isEqualTo(page).hasSameHashCodeAs(page).hasToString(page.toString());
    assertThat(copy.html()).contains("<td class=\"abstract forbidden\">NOT ALLOWED");
    assertThatThrownBy(page.steps()::clear).isInstanceOf(UnsupportedOperationException.class);
  }

  @Example
  void textStaysTextInPathsAndInWhatWasAllowed() {
    Spec<Map<String, Integer>> start = Spec.of("<i>", Map.of("<i>", 0));
    Spec<Map<String, Integer>> target = start.action("<i>", m -> true, m -> Map.of("<i>", 2));
    Spec<Map<String, Integer>> spec = start.action("<i>", m -> true, m -> Map.of("<i>", 1));
    assertThat(spec.check(Claim.refines("R", target, m -> m)).page().html())
        .contains("state[&lt;i&gt;]=1", "state[&lt;i&gt;]=2")
        .doesNotContain("<i>");
  }

  @Example
  void textStaysTextOnThePage() {
    String markup = "</script><i>&amp;";
    Figure.Cell cell = new Figure.Cell(markup, markup, true);
    List<Figure> figures =
        List.of(
            new Figure.Row(markup, List.of(cell)),
            new Figure.Wheel(markup, List.of(cell), Map.of(markup, 0)));
    Map<String, String> state = Map.of(markup, markup);
    TracePage.Step step =
        new TracePage.Step(0, markup, markup, markup, markup, state, state, figures);
    assertThat(new TracePage(markup, markup, true, List.of(markup), List.of(step), 0).html())
        .contains("&lt;/script&gt;&lt;i&gt;&amp;amp;")
        .doesNotContain("<i>", "src=", "href=", "url(")
        .containsOnlyOnce("</script>");
  }
}
