package io.bchan.specs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * An algorithm in the {@link Catalog}, before its parameters have been chosen. Choosing them, such
 * as a capacity or a number of processes, gives a {@link Model} that can be checked.
 *
 * <pre>{@code
 * SpecModule bakery = Catalog.module("Bakery");
 * System.out.println(bakery.defaults()); // N=2 MaxNum=3
 * Model<?> model = bakery.model("MaxNum=2");
 * }</pre>
 */
public final class SpecModule {
  private final String name;
  private final String summary;
  private final Map<String, String> defaults = new LinkedHashMap<>();
  private final Function<Parameters, Definitions<?>> factory;
  private final List<String> mainChecks;

  SpecModule(
      String name,
      String summary,
      String defaults,
      Function<Parameters, Definitions<?>> factory,
      String mainChecks) {
    this.name = name;
    this.summary = summary;
    this.factory = factory;
    this.mainChecks = List.of(mainChecks.split(", "));
    words(defaults).forEach(word -> this.defaults.put(key(word), value(word)));
  }

  /** Returns the module's name. */
  public String name() {
    return name;
  }

  /** Returns what the module is, in a few words. */
  public String summary() {
    return summary;
  }

  /** Returns its parameters with their small default values, as in {@code "N=2 MaxNum=3"}. */
  public String defaults() {
    return show(defaults);
  }

  /**
   * Returns the checks that say most about this algorithm, in the form that {@link Model} takes.
   */
  public List<String> mainChecks() {
    return mainChecks;
  }

  /**
   * Returns the model with these parameters, and the defaults for the rest.
   *
   * <p>In the modules of buffers, {@code N} is the capacity, and pointers count modulo {@code K}
   * times {@code N}. The messages are the numbers from 1 to {@code M}, and the input is {@code L}
   * of them, in rotation. To choose the input yourself, give a setting such as {@code Input=2,1,2}
   * in place of {@code L}.
   *
   * @param parameters such as {@code "N=3"} or {@code "N=3 K=2"}; {@code "-"} stands for none
   * @throws IllegalArgumentException with the valid choices, if a name or value is wrong
   */
  public Model<?> model(String... parameters) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String word : words(String.join(" ", parameters))) {
      if (!word.contains("=") || !accepts(key(word))) {
        throw new IllegalArgumentException(
            "%s has no parameter setting '%s'; %s"
                .formatted(name, word, defaults.isEmpty() ? "it takes none" : takes()));
      }
      if (given.put(key(word), value(word)) != null) {
        throw new IllegalArgumentException(key(word) + " is given twice; give it once");
      }
    }
    Map<String, String> all = new LinkedHashMap<>(defaults);
    all.putAll(given);
    if (given.containsKey("Input")) {
      if (given.containsKey("L")) {
        throw new IllegalArgumentException("Input and L both set the input; give one of them");
      }
      all.remove("L");
    }
    return new Model<>(name, show(all), factory.apply(new Parameters(all)));
  }

  private boolean accepts(String key) {
    return defaults.containsKey(key) || (key.equals("Input") && takesInput());
  }

  private boolean takesInput() {
    return defaults.containsKey("M") && defaults.containsKey("L");
  }

  private String takes() {
    return "it takes " + String.join(", ", defaults.keySet()) + ", as in " + defaults();
  }

  private static List<String> words(String text) {
    return Stream.of(text.split("\\s+")).filter(w -> !w.isEmpty() && !w.equals("-")).toList();
  }

  private static String key(String setting) {
    return setting.substring(0, setting.indexOf('='));
  }

  private static String value(String setting) {
    return setting.substring(setting.indexOf('=') + 1);
  }

  private static String show(Map<String, String> values) {
    return String.join(" ", values.entrySet().stream().map(Object::toString).toList());
  }
}
