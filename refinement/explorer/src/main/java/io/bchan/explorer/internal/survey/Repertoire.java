package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.Operation;
import io.bchan.explorer.internal.guest.ObjectRig;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.vm.Program;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How to make an object, and its calls. Elsewhere a call is known by its index here.
 *
 * @param loader where to look for classes first, if not with the lambdas
 */
public record Repertoire(Factory<?> factory, @Nullable ClassLoader loader, List<Call> calls) {
  /** A call that is not {@code concurrent} is made only while no other is in flight. */
  public record Call(String name, Operation<?> operation, boolean concurrent) {}

  public Repertoire plus(Call call) {
    if (call.name.isBlank() || call.name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException("a call needs a name on one line, such as \"get(1)\"");
    }
    if (names().contains(call.name)) {
      throw new IllegalArgumentException(
          "two calls are named '" + call.name + "'; give each a name of its own");
    }
    return new Repertoire(factory, loader, Scripts.plus(calls, call));
  }

  public List<String> names() {
    return calls.stream().map(Call::name).toList();
  }

  /** Returns a program that runs a script, and then the calls of {@code ending}. */
  Program program(ObjectScript script, List<Integer> ending, Supplier<Judge> judge) {
    int threads = script.threads().size();
    return new Program(
        "against its own calls on one thread (" + script + ")",
        loader,
        rig(factory, calls.stream().map(Call::operation).toArray(), ints(script.before()), threads),
        script.names(),
        IntStream.range(0, threads)
            .<Action<?>>mapToObj(t -> body(t, ints(script.threads().get(t))))
            .toList(),
        ending.isEmpty() ? List.of() : List.of(body(threads, ints(ending))),
        -1,
        List.of(judge),
        List.of());
  }

  private static Factory<?> rig(Factory<?> factory, Object[] calls, int[] before, int threads) {
    return () -> new ObjectRig(factory.create(), calls, before, threads);
  }

  private static Action<ObjectRig> body(int thread, int[] calls) {
    return rig -> rig.run(thread, calls);
  }

  private static int[] ints(List<Integer> calls) {
    return calls.stream().mapToInt(Integer::intValue).toArray();
  }
}
