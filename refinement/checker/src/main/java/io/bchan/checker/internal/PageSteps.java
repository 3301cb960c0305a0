package io.bchan.checker.internal;

import io.bchan.checker.TracePage;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;

/**
 * The steps of a {@link TracePage}, as an immutable view of a timeline. That record is released and
 * can gain no component, so what the timeline knows beyond it travels in this list.
 */
public final class PageSteps extends AbstractList<TracePage.Step> implements RandomAccess {
  private final Timeline timeline;
  private final List<TracePage.Step> views;

  /** {@code views} has one element for each step of the timeline. */
  public PageSteps(Timeline timeline, List<TracePage.Step> views) {
    this.timeline = timeline;
    this.views = List.copyOf(views);
  }

  /** Returns a step in the released form, with these words for its abstract side. */
  public static TracePage.Step view(TraceStep step, String standsFor, Map<String, String> image) {
    return new TracePage.Step(
        step.column(),
        step.act().text(),
        step.source(),
        step.mark(),
        standsFor,
        step.state().texts(),
        image,
        step.figures());
  }

  /** Returns the timeline behind a page; or makes one, if a user has put the steps together. */
  static Timeline behind(TracePage page) {
    if (page.steps() instanceof PageSteps steps) {
      return steps.timeline;
    }
    List<TraceStep> steps = new ArrayList<>();
    Snapshot state = Snapshot.NONE;
    Snapshot image = Snapshot.NONE;
    for (TracePage.Step step : page.steps()) {
      state = state.then(words(step.state()));
      image = image.then(words(step.image()));
      steps.add(
          new TraceStep(
              step.column(),
              new Act.Named(step.action()),
              step.source(),
              step.mark(),
              standsFor(step.standsFor()),
              state,
              image,
              step.figures()));
    }
    return new Timeline(Timeline.Kind.ACTIONS, page.columns(), steps, "", null);
  }

  private static StandsFor standsFor(String name) {
    return List.of(StandsFor.NOTHING, StandsFor.STUTTER, StandsFor.NOT_ALLOWED).stream()
        .filter(known -> known.text().equals(name))
        .findFirst()
        .orElse(new StandsFor(StandsFor.Kind.ACTION, name));
  }

  private static Map<String, Value> words(Map<String, String> texts) {
    Map<String, Value> values = new LinkedHashMap<>();
    texts.forEach((name, text) -> values.put(name, Value.word(text)));
    return values;
  }

  @Override
  public TracePage.Step get(int index) {
    return views.get(index);
  }

  @Override
  public int size() {
    return views.size();
  }
}
