package io.bchan.jqwik;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/** Makes a property pass only if it fails, and its shrunk failure is the expected one. */
abstract class MustFail implements AroundPropertyHook {
  abstract void examine(String message);

  static int statesIn(String report) {
    return (int) report.lines().filter(line -> line.matches(" +\\d+  \\S.*")).count();
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyExecutionResult result = property.execute();
    assertThat(result.status()).isEqualTo(PropertyExecutionResult.Status.FAILED);
    examine(result.throwable().orElseThrow().getMessage());
    return result.mapToSuccessful();
  }

  /** Outside jqwik's hook for statistics, so that a failure of coverage is seen too. */
  @Override
  public int aroundPropertyProximity() {
    return -90;
  }
}
