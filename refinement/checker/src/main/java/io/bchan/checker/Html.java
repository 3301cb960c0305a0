package io.bchan.checker;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Writes a {@link TracePage}. Every step is in the markup; the script only picks one to show. */
final class Html {
  private final TracePage page;
  private final StringBuilder out = new StringBuilder();

  Html(TracePage page) {
    this.page = page;
  }

  String page() {
    raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
    raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
    element("title", "", page.title());
    raw("<style>\n" + resource("trace.css") + "</style></head>\n");
    raw("<body class=\"" + (page.violated() ? "violated" : "holds") + "\"><header>");
    element("h1", "", page.title());
    element("p", "verdict", page.verdict());
    if (page.cycleStart() >= 0) {
      element("p", "loop", "The steps from " + (page.cycleStart() + 1) + " on repeat for ever.");
    }
    raw("</header>\n");
    if (!page.steps().isEmpty()) {
      raw("<nav><button id=\"first\">First</button><button id=\"back\">Back</button>");
      raw("<button id=\"next\">Next</button><button id=\"last\">Last</button>");
      raw("<output id=\"position\" aria-live=\"polite\"></output>");
      raw("<span class=\"keys\">Keys: arrows, Home, End</span></nav>\n");
      raw("<main data-cycle=\"" + page.cycleStart() + "\">");
      stepTable();
      raw("<div id=\"states\">");
      for (int i = 0; i < page.steps().size(); i++) {
        state(page.steps().get(i), page.steps().get(Math.max(0, i - 1)));
      }
      raw("</div></main>\n<script>\n" + resource("trace.js") + "</script>");
    }
    return raw("</body></html>\n").toString();
  }

  private void stepTable() {
    boolean mapped = page.steps().stream().anyMatch(step -> !step.standsFor().isEmpty());
    raw("<div id=\"steps\"><table><thead><tr><th>#</th>");
    page.columns().forEach(column -> element("th", "", column));
    raw(mapped ? "<th>stands for</th>" : "").append("</tr></thead><tbody>\n");
    for (int i = 0; i < page.steps().size(); i++) {
      TracePage.Step step = page.steps().get(i);
      raw(page.cycleStart() >= 0 && i >= page.cycleStart() ? "<tr class=\"cycle\">" : "<tr>");
      element("th", "", String.valueOf(i + 1));
      for (int column = 0; column < page.columns().size(); column++) {
        raw("<td>");
        if (column == step.column()) {
          element("span", "action", step.action());
          optional("span", "mark", step.mark());
          optional("span", "source", step.source());
        }
        raw("</td>");
      }
      if (mapped) {
        element("td", "abstract", step.standsFor());
      }
      raw("</tr>\n");
    }
    raw("</tbody></table></div>\n");
  }

  private void state(TracePage.Step step, TracePage.Step before) {
    raw("<section hidden>");
    element("h2", "", step.action());
    optional("p", "mark", step.mark());
    optional("p", "source", step.source());
    optional("p", "abstract", step.standsFor());
    raw("<div class=\"panels\"><div class=\"figures\">");
    for (Figure figure : step.figures()) {
      if (figure instanceof Figure.Row row) {
        row(row);
      } else if (figure instanceof Figure.Wheel wheel) {
        wheel(wheel);
      }
    }
    raw("</div><div class=\"variables\">");
    variables("State", step.state(), before.state());
    variables("Abstract state", step.image(), before.image());
    raw("</div></div></section>\n");
  }

  private void variables(String caption, Map<String, String> now, Map<String, String> before) {
    if (now.isEmpty()) {
      return;
    }
    raw("<table>");
    element("caption", "", caption);
    now.forEach(
        (name, value) -> {
          raw(value.equals(before.get(name)) ? "<tr>" : "<tr class=\"changed\">");
          element("th", "", name);
          element("td", "", value);
          raw("</tr>");
        });
    raw("</table>");
  }

  private void row(Figure.Row row) {
    raw("<div class=\"row\">");
    element("span", "label", row.label());
    raw("<div>");
    for (Figure.Cell cell : row.cells()) {
      raw(cell.lit() ? "<span class=\"cell lit\">" : "<span class=\"cell\">");
      element("b", "", cell.text());
      optional("small", "", cell.caption());
      raw("</span>");
    }
    raw("</div></div>");
  }

  private void wheel(Figure.Wheel wheel) {
    List<Figure.Cell> cells = wheel.cells();
    double radius = Math.max(62, cells.size() * 7.5);
    double half = radius + 80;
    raw(format("<svg role=\"img\" viewBox=\"%.0f %.0f", -half - 60, -half));
    raw(format(" %.0f %.0f\">", 2 * half + 120, 2 * half));
    element("title", "", wheel.label());
    raw(format("<circle class=\"rim\" r=\"%.1f\"/>", radius, 0));
    label("label", 0, 0, wheel.label());
    for (int i = 0; i < cells.size(); i++) {
      double x = Math.sin(2 * Math.PI * i / cells.size());
      double y = -Math.cos(2 * Math.PI * i / cells.size());
      raw(cells.get(i).lit() ? "<circle class=\"cell lit\"" : "<circle class=\"cell\"");
      raw(format(" cx=\"%.1f\" cy=\"%.1f\" r=\"19\"/>", x * radius, y * radius));
      label("value", x * radius, y * radius, cells.get(i).text());
      label("caption", x * (radius - 30), y * (radius - 30), cells.get(i).caption());
      Map<String, Integer> here = new TreeMap<>(wheel.pointers());
      int index = i;
      here.values().removeIf(pointer -> Math.floorMod(pointer, cells.size()) != index);
      if (!here.isEmpty()) {
        raw(format("<path class=\"arrow\" d=\"M0 %.1f l-6 -11 h12z\"", -radius - 21, 0));
        raw(format(" transform=\"rotate(%.1f)\"/>", 360.0 * i / cells.size(), 0));
      }
      double top = y * (radius + 34 + 6.0 * here.size()) - 6.0 * (here.size() - 1);
      for (Map.Entry<String, Integer> pointer : here.entrySet()) {
        label("pointer", x * (radius + 66), top, pointer.getKey() + " = " + pointer.getValue());
        top += 12;
      }
    }
    raw("</svg>");
  }

  private void label(String style, double x, double y, String text) {
    raw("<text class=\"" + style + format("\" x=\"%.1f\" y=\"%.1f\">", x, y));
    text(text).append("</text>");
  }

  private void optional(String tag, String style, String text) {
    if (!text.isEmpty()) {
      element(tag, style, text);
    }
  }

  private void element(String tag, String style, String text) {
    raw("<" + tag + (style.isEmpty() ? "" : " class=\"" + style + "\"") + ">");
    text(text).append("</").append(tag).append('>');
  }

  /** The only way by which a caller's string reaches the page; none goes into an attribute. */
  private StringBuilder text(String text) {
    return raw(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
  }

  private StringBuilder raw(String markup) {
    return out.append(markup);
  }

  private static String format(String pattern, double a, double b) {
    return String.format(Locale.ROOT, pattern, a, b);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
