package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.memory.Memory;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Pacer.Choice;
import io.bchan.explorer.internal.memory.Pacer.Point;
import io.bchan.explorer.internal.memory.Simplification;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The methods of weak, soft and phantom references. None ever reaches its queue.
 *
 * <p>Only a get can tell that there has been a collection, so that is where one may happen, as a
 * spurious event, if the referent is not strongly reachable. A referent is never stale, and a get
 * orders nothing.
 */
final class WeakReferences {
  private static final String WEAK = "java/lang/ref/Reference";

  private WeakReferences() {}

  static @Nullable Native find(Method method) {
    if (method.owner.name.endsWith("Queue")) {
      return method.name.equals("<init>")
          ? call -> 0
          : method.name.equals("poll") ? WeakReferences::poll : null;
    }
    return switch (method.name + method.descriptor) {
      case "<init>(Ljava/lang/Object;)V",
          "<init>(Ljava/lang/Object;Ljava/lang/ref/ReferenceQueue;)V" ->
          WeakReferences::construct;
      case "get()Ljava/lang/Object;" ->
          method.owner.name.contains("Phantom") ? call -> 0 : WeakReferences::get;
      case "refersTo(Ljava/lang/Object;)Z" -> call -> NativeCall.truth(get(call) == call.value(1));
      case "clear()V" -> WeakReferences::clear;
      case "reachabilityFence(Ljava/lang/Object;)V" -> call -> 0;
      default -> null;
    };
  }

  private static long poll(NativeCall call) {
    if (!call.memory.direct) {
      call.memory.profile.simplify(Simplification.REFERENCE_QUEUES);
    }
    return 0;
  }

  private static long construct(NativeCall call) {
    call.memory.preset(call.obj(0), referentSlot(call), call.value(1));
    return 0;
  }

  private static long clear(NativeCall call) {
    Obj reference = call.obj(0);
    if (call.memory.pass(Point.ORDERED, 0)) {
      call.memory.overwrite(reference, referentSlot(call), 0);
      record(call.memory, "clear", reference);
    }
    return 0;
  }

  private static long get(NativeCall call) {
    Memory memory = call.memory;
    Obj reference = call.obj(0);
    int slot = referentSlot(call);
    if (memory.direct) {
      return reference.base[slot];
    }
    long referent = memory.store.latest(reference, slot);
    boolean collected =
        referent != 0
            && memory.pacer().allows(Point.ORDERED, 0)
            && !reachable(call, call.machine.roots(), false).contains(call.objects.get(referent))
            && memory.pacer().choose(Choice.SPURIOUS, 2, i -> i) == 1;
    if (memory.pass(Point.ORDERED, 0) && collected) {
      collect(call, call.objects.get(referent));
      record(memory, "the collector clears", reference);
    }
    return memory.store.latest(reference, slot);
  }

  /** Clears, at once, every weak reference through which the object could be had again. */
  private static void collect(NativeCall call, Obj garbage) {
    Klass weak = call.machine.classes.get(WEAK);
    int slot = referentSlot(call);
    for (Obj obj : reachable(call, call.machine.roots(), true)) {
      if (!obj.statics && obj.type.isSubtypeOf(weak)) {
        LongStream referent = LongStream.of(call.memory.store.latest(obj, slot));
        if (reachable(call, referent, false).contains(garbage)) {
          call.memory.overwrite(obj, slot, 0);
        }
      }
    }
  }

  private static Set<Obj> reachable(NativeCall call, LongStream roots, boolean weaklyToo) {
    Klass weak = call.machine.classes.get(WEAK);
    int referent = referentSlot(call);
    Set<Obj> found = new LinkedHashSet<>();
    Deque<Long> pending = new ArrayDeque<>();
    roots.forEach(pending::add);
    for (Long value; (value = pending.poll()) != null; ) {
      if (!call.memory.store.heap.holds(value) || !found.add(call.objects.get(value))) {
        continue;
      }
      Obj obj = call.objects.get(value);
      boolean skipsReferent = !weaklyToo && !obj.statics && obj.type.isSubtypeOf(weak);
      for (int slot = Klass.HEADER; slot < obj.base.length; slot++) {
        if (obj.sort(slot) == 'L' && !(skipsReferent && slot == referent)) {
          pending.add(call.memory.store.latest(obj, slot));
        }
      }
    }
    call.machine.work += 10L * found.size();
    return found;
  }

  private static int referentSlot(NativeCall call) {
    return GuestObjects.slotOf(call.machine.classes.get(WEAK), "referent");
  }

  private static void record(Memory memory, String verb, Obj reference) {
    if (memory.recorder != null && !memory.direct) {
      memory.recorder.action(verb, reference);
    }
  }
}
