package io.bchan.jqwik.internal;

import io.bchan.jqwik.Schedule;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Reporter;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.FalsifiedSample;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Makes jqwik's report of a failure end with the shrunk trace. Left alone, it opens with that trace
 * and ends with the original one, which is the longer and is all that a terminal then shows.
 * Properties that do not use the kit are left alone.
 */
public final class ShrunkLast implements AroundPropertyHook {
  // By name, so that a property of specs alone never loads the explorer.
  private static final Set<String> THROWERS =
      Set.of(
          "io.bchan.checker.Result",
          "io.bchan.explorer.Findings",
          "io.bchan.explorer.Verdict",
          "io.bchan.jqwik.Run");

  /** For the service loader. */
  public ShrunkLast() {}

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyExecutionResult result = property.execute();
    result
        .shrunkSample()
        .map(FalsifiedSample.class::cast)
        .or(result::originalSample)
        .filter(ShrunkLast::usesTheKit)
        .flatMap(ShrunkLast::message)
        .ifPresent(
            shrunk -> {
              String original = result.originalSample().flatMap(ShrunkLast::message).orElse(shrunk);
              context.wrapReporter(reporter -> new Reordering(reporter, original, shrunk));
            });
    return result;
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  private static boolean usesTheKit(FalsifiedSample sample) {
    return sample.parameters().stream().anyMatch(Schedule.class::isInstance)
        || sample.falsifyingError().stream()
            .flatMap(error -> Stream.of(error.getStackTrace()).limit(1))
            .anyMatch(top -> THROWERS.contains(top.getClassName()));
  }

  private static Optional<String> message(FalsifiedSample sample) {
    return sample.falsifyingError().map(Throwable::getMessage);
  }

  /** Cuts both messages down to their first paragraphs, and adds the shrunk one at the end. */
  private record Reordering(Reporter reporter, String original, String shrunk) implements Reporter {
    @Override
    public void publishValue(String key, String report) {
      List<String> lines = new ArrayList<>(report.stripTrailing().lines().toList());
      abridge(lines, original);
      abridge(lines, shrunk);
      lines.addAll(List.of("", "Smallest Failure", "----------------"));
      shrunk.lines().forEach(lines::add);
      reporter.publishValue(key, String.join(System.lineSeparator(), lines));
    }

    /** jqwik quotes a message indented, and without its blank lines. */
    private static void abridge(List<String> report, String message) {
      List<String> quoted = message.lines().map(String::strip).filter(l -> !l.isEmpty()).toList();
      int at = Collections.indexOfSubList(report.stream().map(String::strip).toList(), quoted);
      if (at >= 0) {
        int verdict = (int) message.lines().takeWhile(line -> !line.isBlank()).count();
        report.subList(at + verdict, at + quoted.size()).clear();
      }
    }

    @Override
    public void publishReport(String key, Object object) {
      reporter.publishReport(key, object);
    }

    @Override
    public void publishReports(String key, Map<String, Object> objects) {
      reporter.publishReports(key, objects);
    }
  }
}
