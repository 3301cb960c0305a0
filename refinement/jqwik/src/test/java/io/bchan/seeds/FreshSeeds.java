package io.bchan.seeds;

import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;

/**
 * Gives a seeded property the seed in {@code bchan.seed} in place of its own, and prints it. The
 * long profile draws that number, and compiles this folder alone for the tests of every module.
 */
public final class FreshSeeds implements AroundPropertyHook {
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    String seed = System.getProperty("bchan.seed");
    if (seed != null && context.attributes().seed().isPresent()) {
      if (!seed.matches("-?\\d{1,18}")) {
        throw new IllegalArgumentException("bchan.seed is '" + seed + "'; give a whole number");
      }
      context.attributes().setSeed(seed);
      String test =
          context.containerClass().getSimpleName() + "#" + context.targetMethod().getName();
      System.out.println("New seed: -Plong -Dbchan.seed=" + seed + " -Dtest='" + test + "'");
    }
    return property.execute();
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }
}
