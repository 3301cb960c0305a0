package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Draws the ratios as bars on a logarithmic axis, with their spreads. The picture brings its own
 * background, so it reads on any page, and turns dark where the reader prefers that.
 */
final class Chart {
  private static final int WIDTH = 860;
  private static final int LEFT = 190;
  private static final int RIGHT = 660;
  private static final int TOP = 84;
  private static final int LINE = 22;
  private static final int HEADING = 30;

  /** The axis ends at these powers of two, however far a ratio strays. */
  private static final int LOWEST_POWER = -5;

  private static final int HIGHEST_POWER = 8;

  private static final String STYLE =
      """
      <style>
      text { font: 13px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
      .title { font-size: 16px; font-weight: 600 } .heading { font-weight: 600 }
      .note { fill: #59636e; font-size: 12px } .card { fill: #ffffff; stroke: #d1d9e0 }
      .grid { stroke: #e4e8ec } .level { stroke: #59636e } .spread { stroke: #1f2328 }
      .ahead { fill: #54aeff } .behind { fill: #f0a050 }
      @media (prefers-color-scheme: dark) {
        text { fill: #e6edf3 } .note { fill: #9198a1 } .spread { stroke: #e6edf3 }
        .card { fill: #0d1117; stroke: #3d444d } .grid { stroke: #262c36 }
        .level { stroke: #9198a1 } .ahead { fill: #1f6feb } .behind { fill: #bd561d }
      }
      </style>
      """;

  private record Bar(Row row, Estimate ratio, String peer) {}

  private final StringBuilder body = new StringBuilder();
  private final int lowPower;
  private final int highPower;

  private Chart(List<Bar> bars) {
    double least = 0.5;
    double most = 2;
    for (Bar bar : bars) {
      least = Math.min(least, bar.ratio().least());
      most = Math.max(most, bar.ratio().most());
    }
    lowPower = (int) Math.max(LOWEST_POWER, Math.floor(log2(least)));
    highPower = (int) Math.min(HIGHEST_POWER, Math.ceil(log2(most)));
  }

  /** Draws the main rows, which are those with targets, or if there is none, all the rows. */
  static String svg(List<Outcome> outcomes) {
    List<Bar> bars = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Estimate ratio = outcome.ratio();
      Outcome.Score peer = outcome.bestPeer();
      if (ratio != null && peer != null && isDrawn(outcome.row().metric()) && !outcome.failed()) {
        bars.add(new Bar(outcome.row(), ratio, peer.subject()));
      }
    }
    if (bars.stream().anyMatch(bar -> bar.row().target() != null)) {
      bars.removeIf(bar -> bar.row().target() == null);
    }
    return new Chart(bars).draw(bars);
  }

  private static boolean isDrawn(Metric metric) {
    return metric.isRaced() && metric != Metric.PARKS;
  }

  private String draw(List<Bar> bars) {
    String title = "How many times as good as the best peer, in speed or in processor time";
    text("title", 20, 30, "start", title);
    text(
        "note",
        20,
        50,
        "start",
        "Bar: median ratio. Line: lowest to highest JVM. Logarithmic scale.");
    axis(TOP - 6);
    int y = TOP - 10;
    String section = "";
    for (Bar bar : bars) {
      if (!bar.row().section().equals(section)) {
        section = bar.row().section();
        y += HEADING;
        text("heading", 20, y - 7, "start", section);
      }
      bar(bar, y);
      y += LINE;
    }
    axis(y + 18);
    int height = y + 32;
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %d %d" role="img">
        <title>%s</title>
        %s<rect class="card" x="0.5" y="0.5" width="%d" height="%d" rx="8"/>
        %s</svg>
        """,
        WIDTH,
        height,
        WIDTH,
        height,
        title,
        STYLE,
        WIDTH - 1,
        height - 1,
        body);
  }

  private void axis(int y) {
    int step = highPower - lowPower > 9 ? 2 : 1;
    for (int power = lowPower; power <= highPower; power++) {
      if (power % step == 0) {
        String label = power < 0 ? "1/" + (1 << -power) : Integer.toString(1 << power);
        text("note", x(Math.scalb(1.0, power)), y, "middle", label + "×");
      }
    }
  }

  private void bar(Bar bar, int top) {
    for (int power = lowPower; power <= highPower; power++) {
      double x = x(Math.scalb(1.0, power));
      line(power == 0 ? "level" : "grid", x, top, x, top + LINE);
    }
    Estimate ratio = bar.ratio();
    double middle = top + LINE / 2.0;
    double end = x(ratio.median());
    add(
        "<rect class=\"%s\" x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"14\"/>",
        ratio.median() >= 1 ? "ahead" : "behind",
        Math.min(end, x(1)),
        middle - 7,
        Math.abs(end - x(1)));
    line("spread", x(ratio.least()), middle, x(ratio.most()), middle);
    text("label", 32, middle + 4, "start", bar.row().name());
    text("heading", RIGHT + 62, middle + 4, "end", Numbers.brief(ratio.median()) + "×");
    text("label", RIGHT + 70, middle + 4, "start", bar.peer());
  }

  private double x(double ratio) {
    double power = Math.max(lowPower, Math.min(highPower, log2(ratio)));
    return LEFT + (RIGHT - LEFT) * (power - lowPower) / (highPower - lowPower);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  private void line(String style, double x1, double y1, double x2, double y2) {
    add(
        "<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>",
        style, x1, y1, x2, y2);
  }

  private void text(String style, double x, double y, String anchor, String text) {
    String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    add(
        "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        style, x, y, anchor, escaped);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  private void add(String format, Object... arguments) {
    body.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
