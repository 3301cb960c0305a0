package io.bchan.benchmarks;

import static io.bchan.benchmarks.Fixtures.row;
import static io.bchan.benchmarks.Fixtures.run;
import static io.bchan.benchmarks.Fixtures.subject;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bchan.benchmarks.race.Figures;
import io.bchan.benchmarks.race.Metric;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;

class ReportTest {
  private static final List<Outcome> OUTCOMES =
      run(
          3,
          row(
              "try",
              Metric.RATE,
              Target.times(2),
              subject("o", 400, 300, 800),
              subject("A<&B", 100, 100, 100)),
          row(
              "ping",
              Metric.P50,
              Target.times(1),
              subject("o", 80, 80, 80),
              subject("C", 40, 40, 40)));

  @Test
  void textEndsWithTheRatios() {
    assertThat(new Report(List.of("here"), OUTCOMES).text())
        .startsWith("here\n")
        .endsWith(
            """
             Row  bchan Peer Unit Best peer Ratio Spread    Target Met

            Section
             try    400  100 M/s  A<&B       4.00 3.00-8.00 >= 2   yes
             ping  80.0 40.0 ns   C          0.50 0.50-0.50 >= 1   NO

            Targets met: 1 of 2.
            """);
  }

  @Test
  void markdownHasTheSameFigures() {
    assertThat(new Report(List.of("here"), OUTCOMES).markdown())
        .contains(
            """
            ### Section

            | Row | bchan | Peer | Unit | Best peer | Ratio | Spread | Target | Met |
            | --- | ---: | ---: | --- | --- | ---: | --- | --- | --- |
            | try | 400 | 100 | M/s | A<&B | 4.00 | 3.00-8.00 | >= 2 | yes |
            """)
        .contains("| try | o |  | 400 | M/s | 300-800 | 3 |");
  }

  @Test
  void theWholeCatalogueFitsAHundredColumns() {
    Session.Measurer wide =
        fork -> {
          var figures = new Figures("wide");
          for (int i = 0; i < fork.trials().size(); i++) {
            Fixtures.addToEveryMetric(figures, i, i % 2 == 0 ? 9_999_999 : 1000);
          }
          return figures;
        };
    List<Row> rows = Catalogue.rows(false);
    assertThat(rows).extracting(Row::name).doesNotHaveDuplicates();
    List<Outcome> outcomes = run(wide, new Schedule(rows, 5, 3));
    assertThat(new Report(List.of(), outcomes).text().lines())
        .hasSizeGreaterThan(rows.size())
        .allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(100));
  }

  @Test
  void chartPlacesBarsAndSpreadsOnALogarithmicAxis() throws XPathExpressionException {
    String svg = Chart.svg(OUTCOMES);
    Map<String, String> marks =
        Map.of(
            "//*[@class='ahead']/@x", "1×",
            "//*[@class='ahead']/@x + //*[@class='ahead']/@width", "4×",
            "//*[@class='behind']/@x", "1/2×",
            "//*[@class='spread']/@x2", "8×");
    for (var mark : marks.entrySet()) {
      double tick = Double.parseDouble(find(svg, "//*[text()='" + mark.getValue() + "']/@x"));
      assertThat(Double.parseDouble(find(svg, mark.getKey())))
          .as(mark.getKey())
          .isCloseTo(tick, within(0.2));
    }
    assertThat(find(svg, "count(//*[text()='A<&B'])")).isEqualTo("1");
  }

  @Test
  void chartSurvivesNoRowsAndWildRatios() throws XPathExpressionException {
    assertThat(find(Chart.svg(List.of()), "count(//*[@class='spread'])")).isEqualTo("0");
    String svg =
        Chart.svg(
            run(
                1,
                row("up", Metric.RATE, null, subject("o", 1e9), subject("p", 0)),
                row("down", Metric.RATE, null, subject("o", 0), subject("p", 1e9))));
    assertThat(find(svg, "count(//*[@class='spread'][@x1 > 0 and @x2 < /*/@width])"))
        .isEqualTo("2");
  }

  private static String find(String svg, String path) throws XPathExpressionException {
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(path, new InputSource(new StringReader(svg)));
  }
}
