package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Klass.Stage;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Isolation;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Initialises classes. Where {@link Isolation} allows, an initialiser runs alone, once for all
 * states, which costs the search nothing. Any other is <i>timed</i>: it runs on the first thread to
 * use its class, and holds up the rest.
 */
final class Initialisers {
  /** The running thread must pass a timed class's {@code Initialisation} before its instruction. */
  static final class Due extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final long initialisation;

    Due(long initialisation) {
      super(null, null, false, false);
      this.initialisation = initialisation;
    }
  }

  private final Machine machine;
  private final Memory memory;
  private final Map<Klass, Obj> timed = new HashMap<>();

  /** Why each of the JDK's classes that has failed did so. */
  private final Map<Klass, Refusal> failures = new HashMap<>();

  /** Those that are running alone, the innermost first. */
  private final Deque<Klass> running = new ArrayDeque<>();

  Initialisers(Machine machine) {
    this.machine = machine;
    memory = machine.memory;
  }

  /** Returns when the running thread may use the class. */
  void require(Klass type) {
    if (type.stage != Stage.DONE) {
      advance(type);
    }
  }

  boolean isRunning() {
    return !running.isEmpty();
  }

  /** Returns the class whose initialiser is running outside time, if any. */
  @Nullable Klass innermost() {
    return running.peek();
  }

  boolean isRunningTheJdks() {
    return isRunning() && running.element().system;
  }

  private void advance(Klass type) {
    switch (type.stage) {
      case FRESH -> begin(type);
      case RUNNING -> {
        // Two threads that begin at different classes of a cycle would deadlock.
        Klass innermost = running.element();
        if (innermost != type && !(innermost.is(Opcodes.ACC_ENUM) && innermost.parent == type)) {
          memory.isolation.broken();
        }
      }
      case FAILED ->
          throw type.system
              ? failures.getOrDefault(type, Refusal.unsupported(type.name))
              : new Thrown(NoClassDefFoundError.class, "Could not initialize class " + type);
      case TIMED -> awaitTimed(Objects.requireNonNull(timed.get(type)));
      case DONE -> {}
    }
  }

  private void awaitTimed(Obj initialisation) {
    if (memory.isDirect()) {
      memory.isolation.brokenForAll();
      return;
    }
    Obj open =
        machine.objects.get(initialisation.base[GuestObjects.slotOf(initialisation.type, "open")]);
    if (memory.store.latest(open, Klass.HEADER + memory.thread()) == 0) {
      throw new Due(initialisation.ref());
    }
  }

  private void begin(Klass type) {
    if (!machine.linker.prepare(type)) {
      type.stage = Stage.DONE;
    } else if (machine.alone.started && machine.fidelity.isTimed(type.name)) {
      timed.put(type, newInitialisation(type));
      type.stage = Stage.TIMED;
      advance(type);
    } else {
      runAlone(type);
    }
  }

  private Obj newInitialisation(Klass type) {
    long initialiser = 0;
    if (type.methods.containsKey("<clinit>()V")) {
      Method factory =
          machine.synthetics.lambda(
              type.name + "$$Initialiser",
              "()Ljava/lang/Runnable;",
              "run",
              List.of(Type.getType("()V")),
              new Handle(Opcodes.H_INVOKESTATIC, type.name, "<clinit>", "()V", false));
      initialiser = machine.alone.run("a lambda", factory);
    }
    Method of = machine.classes.guest("Initialisation", "of");
    return machine.objects.get(
        machine.alone.run("a class", of, machine.objects.mirror(type), initialiser));
  }

  private void runAlone(Klass type) {
    type.stage = Stage.RUNNING;
    running.push(type);
    announceRunning();
    boolean wasDirect = memory.beginDirect();
    try {
      type.initialisedBefore().forEach(this::require);
      Method initialiser = type.methods.get("<clinit>()V");
      if (initialiser != null) {
        machine.alone.call("the static initialiser of " + type, initialiser);
      }
      type.stage = Stage.DONE;
    } catch (Thrown thrown) {
      if (type.system) {
        Refusal refusal = machine.excuses.behind(thrown);
        String why = machine.exceptions.describe(machine.objects.get(thrown.exception));
        refusal =
            refusal != null
                ? refusal
                : Refusal.unsupported(type + ", whose initialiser threw " + why + ",");
        failures.put(type, refusal);
        throw refusal;
      }
      machine.excuses.withdraw(thrown);
      memory.isolation.broken();
      throw asError(thrown);
    } finally {
      type.stage = type.stage == Stage.DONE ? Stage.DONE : Stage.FAILED;
      running.pop();
      announceRunning();
      memory.endDirect(wasDirect);
    }
  }

  /** Runs a method of the JDK's as if its class's initialiser had, and drops what it gives. */
  void rehearse(Method method, long[] arguments) {
    require(method.owner);
    running.push(method.owner);
    announceRunning();
    boolean wasDirect = memory.beginDirect();
    try {
      machine.alone.call(method.toString(), method, arguments);
    } catch (Thrown thrown) {
      machine.excuses.withdraw(thrown); // The thread's own call will throw any other.
    } finally {
      running.pop();
      announceRunning();
      memory.endDirect(wasDirect);
    }
  }

  private void announceRunning() {
    memory.store.heap.setMaker(running.peek());
    memory.isolation.setRunning(machine.alone.started ? List.copyOf(running) : List.of());
  }

  private Thrown asError(Thrown thrown) {
    boolean isError =
        thrown.exception == 0
            || machine.objects.isInstance(thrown.exception, machine.classes.get("java/lang/Error"));
    return isError ? thrown : Thrown.causedBy(ExceptionInInitializerError.class, thrown.exception);
  }
}
