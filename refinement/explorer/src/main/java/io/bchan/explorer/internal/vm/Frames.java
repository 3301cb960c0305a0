package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Body;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A running thread's stack. Each frame is its locals and then its operands, and a callee's first
 * locals are its caller's last operands. A long or double takes two slots, the second of them 0.
 */
final class Frames {
  private static final int MAX_DEPTH = 512;

  long[] values = new long[256];
  int top;
  Insn[] places = new Insn[16];
  int[] bases = new int[16];
  int depth;
  Time time = Time.ofEpoch(0);
  int phase;

  /** Returns the stack of a thread that is about to run this method. */
  static Snapshot starting(Method method, Time time, long... arguments) {
    Frames frames = new Frames();
    frames.begin(method, arguments);
    frames.time = time;
    return frames.save();
  }

  /** Makes a method the outermost call. */
  void begin(Method method, long... arguments) {
    System.arraycopy(arguments, 0, values, 0, arguments.length);
    top = arguments.length;
    depth = 0;
    call(method);
  }

  void load(Snapshot snapshot) {
    top = snapshot.values.length;
    depth = snapshot.places.length;
    System.arraycopy(snapshot.values, 0, values, 0, top);
    System.arraycopy(snapshot.places, 0, places, 0, depth);
    System.arraycopy(snapshot.bases, 0, bases, 0, depth);
    time = snapshot.time;
    phase = snapshot.phase;
  }

  Snapshot save() {
    for (int frame = 0; frame < depth; frame++) {
      Body body = places[frame].method.body();
      BitSet live = body.liveAt(places[frame].index);
      for (int local = 0; local < body.locals; local++) {
        if (!live.get(local)) {
          values[bases[frame] + local] = 0;
        }
      }
    }
    return new Snapshot(
        Arrays.copyOf(values, top),
        Arrays.copyOf(places, depth),
        Arrays.copyOf(bases, depth),
        depth == 0 ? Time.ofEpoch(0) : time,
        phase);
  }

  boolean isFull() {
    return depth == MAX_DEPTH;
  }

  /** Begins a method whose arguments are on top of the stack. */
  void call(Method method) {
    Body body = method.body();
    if (isFull()) {
      throw new Thrown(StackOverflowError.class, "more than " + MAX_DEPTH + " frames");
    }
    if (depth == places.length) {
      places = Arrays.copyOf(places, 2 * depth);
      bases = Arrays.copyOf(bases, 2 * depth);
    }
    int base = top - method.argumentSlots;
    top = base + body.locals;
    if (top + body.stack + 4 > values.length) {
      values = Arrays.copyOf(values, 2 * (top + body.stack + 4));
    }
    places[depth] = body.code[0];
    bases[depth++] = base;
  }

  /** Ends an instruction: drops its operands, pushes its result, and moves on. */
  void complete(int operands, int resultSlots, long result) {
    top -= operands;
    values[top] = result;
    values[top + 1] = 0;
    top += resultSlots;
    if (depth > 0) {
      Insn insn = places[depth - 1];
      places[depth - 1] = insn.method.body().code[insn.index + 1];
    }
  }

  /** Replaces a reference throughout the innermost frame. */
  void replace(long ref, long other) {
    for (int i = bases[depth - 1]; i < top; i++) {
      values[i] = values[i] == ref ? other : values[i];
    }
  }

  /** Returns the slot this far down the stack, the top one being 1. */
  long peek(int down) {
    return values[top - down];
  }

  Insn place() {
    return places[depth - 1];
  }

  /** Returns the places that a stack trace shows, the innermost first. */
  Stream<Insn> visible() {
    return IntStream.range(0, depth)
        .mapToObj(frame -> places[depth - 1 - frame])
        .filter(place -> !place.method.owner.system || place.method.owner.isTheJdks());
  }

  /** Returns the class that called the running method, leaving out reflection and lambdas. */
  Klass callerOfCaller() {
    return visible().skip(1).findFirst().orElse(place()).method.owner;
  }

  /** Returns the innermost place in the user's code or, failing that, in the JDK's collections. */
  @Nullable Insn source() {
    Insn fallback = null;
    for (int frame = depth - 1; frame >= 0; frame--) {
      Klass owner = places[frame].method.owner;
      if (!owner.system && !isOfAssertions(owner.name)) {
        return places[frame];
      }
      if (fallback == null && isCollection(owner.name)) {
        fallback = places[frame];
      }
    }
    return fallback;
  }

  private static boolean isOfAssertions(String name) {
    return name.startsWith("org/junit/")
        || name.startsWith("org/assertj/")
        || name.startsWith("org/opentest4j/");
  }

  private static boolean isCollection(String name) {
    return name.startsWith("java/util/") && !name.contains("/atomic/") && !name.contains("/locks/");
  }
}
