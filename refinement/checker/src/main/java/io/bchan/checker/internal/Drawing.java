package io.bchan.checker.internal;

import io.bchan.checker.Figure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Draws figures on a page. */
record Drawing(Markup out) {
  void draw(Figure figure) {
    if (figure instanceof Figure.Row row) {
      row(row);
    } else if (figure instanceof Figure.Wheel wheel) {
      wheel(wheel);
    }
  }

  private void row(Figure.Row row) {
    out.raw("<div class=\"row\">");
    out.element("span", "label", row.label());
    out.raw("<div>");
    for (Figure.Cell cell : row.cells()) {
      out.raw(cell.lit() ? "<span class=\"cell lit\">" : "<span class=\"cell\">");
      out.element("b", "", cell.text());
      out.optional("small", "", cell.caption());
      out.raw("</span>");
    }
    out.raw("</div></div>");
  }

  private void wheel(Figure.Wheel wheel) {
    List<Figure.Cell> cells = wheel.cells();
    double radius = Math.max(62, cells.size() * 7.5);
    double half = radius + 80;
    out.raw(format("<svg role=\"img\" viewBox=\"%.0f %.0f", -half - 60, -half));
    out.raw(format(" %.0f %.0f\">", 2 * half + 120, 2 * half));
    out.element("title", "", wheel.label());
    out.raw(format("<circle class=\"rim\" r=\"%.1f\"/>", radius, 0));
    label("label", 0, 0, wheel.label());
    for (int i = 0; i < cells.size(); i++) {
      double x = Math.sin(2 * Math.PI * i / cells.size());
      double y = -Math.cos(2 * Math.PI * i / cells.size());
      out.raw(cells.get(i).lit() ? "<circle class=\"cell lit\"" : "<circle class=\"cell\"");
      out.raw(format(" cx=\"%.1f\" cy=\"%.1f\" r=\"19\"/>", x * radius, y * radius));
      label("value", x * radius, y * radius, cells.get(i).text());
      label("caption", x * (radius - 30), y * (radius - 30), cells.get(i).caption());
      Map<String, Integer> here = new TreeMap<>(wheel.pointers());
      int index = i;
      here.values().removeIf(pointer -> Math.floorMod(pointer, cells.size()) != index);
      if (!here.isEmpty()) {
        out.raw(format("<path class=\"arrow\" d=\"M0 %.1f l-6 -11 h12z\"", -radius - 21, 0));
        out.raw(format(" transform=\"rotate(%.1f)\"/>", 360.0 * i / cells.size(), 0));
      }
      double top = y * (radius + 34 + 6.0 * here.size()) - 6.0 * (here.size() - 1);
      for (Map.Entry<String, Integer> pointer : here.entrySet()) {
        label("pointer", x * (radius + 66), top, pointer.getKey() + " = " + pointer.getValue());
        top += 12;
      }
    }
    out.raw("</svg>");
  }

  private void label(String style, double x, double y, String text) {
    out.raw("<text class=\"" + style + format("\" x=\"%.1f\" y=\"%.1f\">", x, y));
    out.text(text).raw("</text>");
  }

  private static String format(String pattern, double a, double b) {
    return String.format(Locale.ROOT, pattern, a, b);
  }
}
