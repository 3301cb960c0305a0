package io.bchan.explorer;

import io.bchan.explorer.internal.vm.Constructor;
import java.io.Serializable;

/**
 * How the explorer would make a compiled queue or lock, so that a real JVM can make it alike. It is
 * in the explorer's package to read what is not API.
 *
 * @param owner the binary name of the class that has the method
 * @param method a static method's name, or {@code <init>}
 * @param arity how many ints the method takes
 * @param product the binary name of Queue, Channel or Lock
 * @param messageType I for Integer, J for Long, or L for String
 */
public record Recipe(
    String owner, String method, int arity, String product, char messageType, boolean unbounded)
    implements Serializable {

  /** Reads a scenario that a {@link CompiledClass} has started. */
  public static Recipe of(Scenario scenario) {
    return scenario instanceof QueueScenario queue
        ? of(queue.subject.factory(), queue.subject.type(), queue.subject.unbounded())
        : of(scenario.program().factory(), 'I', false);
  }

  private static Recipe of(Object factory, char messageType, boolean unbounded) {
    Constructor<?> maker = (Constructor<?>) factory;
    return new Recipe(
        maker.internalName().replace('/', '.'),
        maker.method(),
        maker.arity(),
        maker.product().replace('/', '.'),
        messageType,
        unbounded);
  }
}
