package io.bchan.explorer.internal.survey;

import io.bchan.explorer.Action;
import io.bchan.explorer.Factory;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.internal.calls.Op;
import io.bchan.explorer.internal.guest.LockRig;
import io.bchan.explorer.internal.guest.OpRig;
import io.bchan.explorer.internal.guest.QueueRig;
import io.bchan.explorer.internal.judge.Contract;
import io.bchan.explorer.internal.judge.HistoryJudge;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.Listener;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns scripts into programs. */
public final class Programs {
  private Programs() {}

  /**
   * Makes the queue of a survey. {@code type} is that of its messages: I, J, L for String, or R for
   * Runnable.
   */
  public record QueueMaker(
      SizedFactory<?> factory, int capacity, char type, @Nullable ClassLoader loader) {}

  /**
   * Messages are numbered on from those held. A remove is after the last of those, or the first
   * sent.
   */
  public static Program ofQueue(QueueMaker maker, Contract contract, OpScript script) {
    List<Action<?>> bodies = new ArrayList<>();
    int sent = script.held();
    int receiver = -1;
    for (List<Op> calls : script.threads()) {
      int[] arguments = new int[calls.size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = calls.get(i).sends() ? ++sent : Math.max(script.held(), 1);
      }
      receiver = calls.stream().anyMatch(Op::removes) ? bodies.size() : receiver;
      bodies.add(body(calls, arguments));
    }
    String start =
        (script.passed() > 0 ? "that " + script.passed() + " messages have gone through and " : "")
            + (script.held() == 0 ? "that is empty" : "that starts with " + script.held());
    return new Program(
        "as a queue " + start + " (" + script + ")",
        maker.loader,
        rig(maker, script.passed(), script.held()),
        script.names(),
        bodies,
        List.of(body(List.of(Op.POLL_ALL), new int[1])),
        receiver,
        List.of(() -> HistoryJudge.start(contract, script.names(), script.held())),
        List.of());
  }

  /** One thread's calls on a new queue, which only a listener hears. */
  static Program probe(QueueMaker maker, List<Op> calls, int[] arguments, Listener listener) {
    return new Program(
        "",
        maker.loader,
        rig(maker, 0, 0),
        List.of("thread 1"),
        List.of(body(calls, arguments)),
        List.of(),
        -1,
        List.of(() -> listener),
        List.of());
  }

  public static Program ofLock(
      Factory<?> factory, @Nullable ClassLoader loader, OpScript script, Supplier<Judge> judge) {
    boolean withCondition = script.count(Op.AWAIT, Op.TIMED_AWAIT, Op.SIGNAL, Op.SIGNAL_ALL) > 0;
    boolean interrupts = script.count(Op.INTERRUPT) > 0;
    Action<LockRig> check = LockRig::check;
    return new Program(
        "as a lock (" + script + ")",
        loader,
        () -> new LockRig(factory.create(), withCondition, interrupts),
        script.names(),
        script.threads().stream()
            .<Action<?>>map(calls -> body(calls, new int[calls.size()]))
            .toList(),
        List.of(check),
        -1,
        List.of(judge),
        List.of());
  }

  private static Factory<?> rig(QueueMaker maker, int passed, int held) {
    SizedFactory<?> factory = maker.factory;
    int capacity = maker.capacity;
    char type = maker.type;
    return () -> new QueueRig(factory.create(capacity), type, passed, held);
  }

  private static Action<OpRig> body(List<Op> calls, int[] arguments) {
    Op[] array = calls.toArray(new Op[0]);
    return rig -> rig.run(array, arguments);
  }
}
