package io.bchan.checker.internal;

import io.bchan.checker.TracePage;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Writes a {@link TracePage}. Every step is in the markup; the script only picks one to show. */
public final class Html {
  private final TracePage page;
  private final Timeline trace;
  private final List<TraceStep> steps;
  private final Set<Integer> outline;
  private final Markup out = new Markup();

  private Html(TracePage page) {
    this.page = page;
    trace = PageSteps.behind(page);
    steps = trace.steps();
    outline = Set.copyOf(Outline.indices(steps));
  }

  /** Returns the whole page. */
  public static String of(TracePage page) {
    return new Html(page).write();
  }

  private String write() {
    out.raw("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">");
    out.raw("<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">");
    out.element("title", "", page.title());
    out.raw("<style>\n" + resource("trace.css") + "</style></head>\n");
    out.open("body", page.violated() ? "violated" : "holds").raw("<header>");
    out.element("h1", "", page.title());
    out.element("p", "verdict", page.verdict());
    if (page.cycleStart() >= 0) {
      String loop = "The steps from " + (page.cycleStart() + 1) + " on repeat for ever.";
      out.element("p", "loop", loop);
    }
    out.raw("</header>\n");
    if (!steps.isEmpty()) {
      controls();
      int opening = page.violated() ? steps.size() - 1 : 0;
      out.raw("<main data-cycle=\"" + page.cycleStart() + "\" data-open=\"" + opening + "\">");
      stepTable();
      out.raw("<div id=\"states\">");
      for (int i = 0; i < steps.size(); i++) {
        state(i);
      }
      out.raw("</div></main>\n<script>\n" + resource("trace.js") + "</script>");
    }
    return out.raw("</body></html>\n").toString();
  }

  private void controls() {
    out.raw("<nav><button id=\"first\">First</button><button id=\"back\">Back</button>");
    out.raw("<button id=\"next\">Next</button><button id=\"last\">Last</button>");
    out.raw("<output id=\"position\" aria-live=\"polite\"></output>");
    if (!outline.isEmpty()) {
      out.raw("<label><input id=\"outline\" type=\"checkbox\" autocomplete=\"off\" checked>");
      out.raw(" Only calls and results</label>");
    }
    out.raw("<span class=\"keys\">Keys: arrows, Home, End</span></nav>\n");
  }

  private void stepTable() {
    boolean mapped = steps.stream().anyMatch(step -> !abstractText(step).isEmpty());
    out.raw("<div id=\"steps\"><table><thead><tr><th>#</th>");
    page.columns().forEach(column -> out.element("th", "", column));
    out.raw(mapped ? "<th>stands for</th>" : "").raw("</tr></thead><tbody>\n");
    for (int i = 0; i < steps.size(); i++) {
      TraceStep step = steps.get(i);
      out.open("tr", rowStyle(i));
      out.element("th", "", String.valueOf(i + 1));
      for (int column = 0; column < page.columns().size(); column++) {
        out.raw("<td>");
        if (column == step.column()) {
          boolean call = step.act() instanceof Act.Call || step.act() instanceof Act.Answer;
          out.element("span", call ? "action call" : "action", step.act().text());
          out.optional("span", "mark", step.mark());
          out.optional("span", "source", step.source());
        }
        out.raw("</td>");
      }
      if (mapped) {
        out.element("td", abstractStyle(step), abstractText(step));
      }
      out.raw("</tr>\n");
    }
    out.raw("</tbody></table></div>\n");
  }

  private String rowStyle(int index) {
    List<String> styles = new ArrayList<>();
    boolean fails = page.violated() && index == steps.size() - 1;
    if (page.cycleStart() >= 0 && index >= page.cycleStart()) {
      styles.add("cycle");
    } else if (fails) {
      styles.add("failing");
    }
    if (!outline.isEmpty() && !outline.contains(index) && !fails) {
      styles.add("detail");
    }
    return String.join(" ", styles);
  }

  private void state(int index) {
    TraceStep step = steps.get(index);
    TraceStep before = steps.get(Math.max(0, index - 1));
    out.raw("<section hidden>");
    out.element("h2", "", step.act().text());
    out.optional("p", "answers", callAnswered(index));
    out.optional("p", "mark", step.mark());
    out.optional("p", "source", step.source());
    out.optional("p", abstractStyle(step), abstractText(step));
    if (index == steps.size() - 1 && trace.allowed() != null) {
      allowed(trace.allowed(), index == 0 ? Snapshot.NONE : step.image());
    }
    out.raw("<div class=\"panels\"><div class=\"figures\">");
    step.figures().forEach(new Drawing(out)::draw);
    out.raw("</div><div class=\"variables\">");
    variables("State", step.state(), before.state());
    // The explorer's judges refuse a step instead of giving the image after it.
    boolean refused =
        step.standsFor().equals(StandsFor.NOT_ALLOWED) && trace.kind() == Timeline.Kind.THREADS;
    variables(
        refused ? "Last allowed abstract state" : "Abstract state", step.image(), before.image());
    out.raw("</div></div></section>\n");
  }

  /** Names the call whose result a step is, which may be far above it. */
  private String callAnswered(int index) {
    TraceStep answer = steps.get(index);
    for (int i = index - 1; answer.act() instanceof Act.Answer && i >= 0; i--) {
      TraceStep step = steps.get(i);
      if (step.act() instanceof Act.Call && step.column() == answer.column()) {
        return "The result of " + step.act().text() + ", called in step " + (i + 1);
      }
    }
    return "";
  }

  private void allowed(Allowed allowed, Snapshot instead) {
    out.raw("<div class=\"allowed\">");
    out.element("p", "", allowed.lead());
    out.raw("<table>");
    allowed.options().forEach(option -> pair("option", option.name(), option.changeText()));
    if (allowed.more() > 0) {
      pair("", "", "and " + allowed.more() + " more");
    }
    if (!instead.changes().isEmpty()) {
      pair("instead", "but this step has", String.join(Lines.GAP, instead.changeTexts()));
    }
    out.raw("</table></div>");
  }

  private void variables(String caption, Snapshot now, Snapshot before) {
    if (now.variables().isEmpty()) {
      return;
    }
    out.raw("<table>");
    out.element("caption", "", caption);
    now.variables()
        .forEach(
            (name, value) -> {
              Value old = before.variables().get(name);
              out.open("tr", value.equals(old) ? "" : "changed");
              out.element("th", "", name);
              out.raw("<td>");
              for (Change change : old == null ? List.<Change>of() : Changes.in(name, old, value)) {
                if (change.kind() != Change.Kind.BECAME || !change.path().equals(name)) {
                  out.element("b", "change", change.text());
                }
              }
              out.text(value.text()).raw("</td></tr>");
            });
    out.raw("</table>");
  }

  private void pair(String style, String name, String text) {
    out.open("tr", style);
    out.element("th", "", name);
    out.element("td", "", text);
    out.raw("</tr>");
  }

  private static String abstractText(TraceStep step) {
    return step.standsFor().kind() == StandsFor.Kind.NEW_IMAGE
        ? String.join(Lines.GAP, step.image().changeTexts())
        : step.standsFor().text();
  }

  private static String abstractStyle(TraceStep step) {
    return switch (step.standsFor().kind()) {
      case STUTTER -> "abstract stutter";
      case NOT_ALLOWED -> "abstract forbidden";
      default -> "abstract";
    };
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
