package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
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
 * The methods of weak, soft and phantom references. The collector puts none in its queue.
 *
 * <p>Only a get can tell that there has been a collection, so that is where one may happen, as a
 * spurious event, if the referent is not strongly reachable. A referent is never stale, and a get
 * orders nothing.
 */
final class WeakReferences {
  private static final String WEAK = "java/lang/ref/Reference";

  private static final int LONGEST_CHAIN = 8;

  private WeakReferences() {}

  static @Nullable Native find(Method method) {
    return switch (method.key()) {
      case "ReferenceQueue.poll" -> Native.before(WeakReferences::poll);
      case "ReferenceQueue.remove" -> Native.before(WeakReferences::remove);
      case "Cleaner.register" -> Native.before(WeakReferences::register);
      case "Reference.get", "SoftReference.get" -> WeakReferences::get;
      case "Reference.refersTo" -> call -> NativeCall.truth(get(call) == call.value(1));
      case "Reference.clear",
          "Reference.clear0",
          "Reference.clearImpl",
          "PhantomReference.clearImpl" ->
          WeakReferences::clear;
      case "Reference.reachabilityFence" -> call -> 0;
      default -> null;
    };
  }

  /** A daemon may wait there for ever. Any other thread would be taken for deadlocked. */
  private static void remove(NativeCall call) {
    Frames frames = call.frames;
    if (!call.machine.threads.isInTheBackground(
        call.memory.thread(), frames.places, frames.depth)) {
      throw Refusal.unsupported("java.lang.ref.ReferenceQueue.remove, outside a daemon,");
    }
    poll(call);
  }

  private static void register(NativeCall call) {
    if (!call.isFromTheJdk()) {
      call.memory.profile.simplify(Simplification.REFERENCE_QUEUES);
    }
  }

  private static void poll(NativeCall call) {
    if (!call.memory.isDirect()) {
      call.memory.profile.simplify(Simplification.REFERENCE_QUEUES);
    }
  }

  private static long clear(NativeCall call) {
    Obj reference = call.obj(0);
    if (call.memory.pass(Point.ORDERED, 0)) {
      call.memory.overwrite(reference, referentSlot(call), 0);
      call.memory.record("clear", reference);
    }
    return 0;
  }

  private static long get(NativeCall call) {
    Memory memory = call.memory;
    Obj reference = call.obj(0);
    int slot = referentSlot(call);
    if (memory.isDirect()) {
      return reference.base[slot];
    }
    long referent = memory.store.latest(reference, slot);
    boolean collected =
        referent != 0
            && memory.pacer().allows(Point.ORDERED, 0)
            && !isOfAJdkCache(call, reference)
            && !isHeldForGood(call, call.objects.get(referent))
            && !reachable(call, call.machine.roots(), false).contains(call.objects.get(referent))
            && memory.pacer().choose(Choice.SPURIOUS, 2, i -> i) == 1;
    if (memory.pass(Point.ORDERED, 0) && collected) {
      collect(call, call.objects.get(referent));
      memory.record("the collector clears", reference);
    }
    return memory.store.latest(reference, slot);
  }

  /** The JDK's caches only work out again what they lose. */
  private static boolean isOfAJdkCache(NativeCall call, Obj reference) {
    return reference.belongsToTheJdk()
        || (call.isFromTheJdk()
            && reference.type.isSubtypeOf(call.machine.classes.get("java/lang/ref/SoftReference")));
  }

  /** Follows the places where each object was first stored, which is far quicker than a search. */
  private static boolean isHeldForGood(NativeCall call, Obj referent) {
    Klass weak = call.machine.classes.get(WEAK);
    Obj obj = referent;
    for (int depth = 0; depth < LONGEST_CHAIN && !obj.statics && !obj.interned; depth++) {
      Obj holder = obj.holder;
      if (holder == null
          || holder.type.isSubtypeOf(weak)
          || call.memory.latest(holder, obj.holderSlot) != obj.ref()) {
        return false;
      }
      obj = holder;
    }
    return obj.statics || obj.interned;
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
    call.machine.addWork(10L * found.size());
    return found;
  }

  private static int referentSlot(NativeCall call) {
    return GuestObjects.slotOf(call.machine.classes.get(WEAK), "referent");
  }
}
