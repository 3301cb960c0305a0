package io.bchan.explorer.internal.search;

import io.bchan.checker.internal.Act;
import io.bchan.checker.internal.Act.Verb;
import io.bchan.checker.internal.Outline;
import io.bchan.checker.internal.Snapshot;
import io.bchan.checker.internal.StandsFor;
import io.bchan.checker.internal.TraceStep;
import io.bchan.checker.internal.Value;
import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.memory.Recorder;
import io.bchan.explorer.internal.search.Invocations.Invocation;
import io.bchan.explorer.internal.vm.Machine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Records a replay, and boils it down to the steps that a reader needs. */
final class Tracer implements Recorder {
  private static final int MAX_ENTRIES = 400_000;

  private record Location(Obj obj, int slot) {}

  private static final class Entry {
    final int thread;
    final int point;
    final @Nullable Insn source;
    final Supplier<Act> act;
    List<Images.Sighting> images = List.of();
    @Nullable Location location;
    @Nullable Invocation during;
    boolean plain;
    boolean racy;
    boolean writes;
    boolean races;

    Entry(int thread, int point, @Nullable Insn source, Supplier<Act> act) {
      this.thread = thread;
      this.point = point;
      this.source = source;
      this.act = act;
    }
  }

  private final Machine machine;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Images.Sighting> firstImages = new ArrayList<>();
  private final Invocations invocations = new Invocations();
  private final Map<Obj, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  Tracer(Machine machine) {
    this.machine = machine;
  }

  /** Notes the abstract states from which the threads start. */
  void begin(List<Judge> judges) {
    for (int i = 0; i < judges.size(); i++) {
      Object image = judges.get(i).image();
      if (image != null) {
        firstImages.add(new Images.Sighting(i, image));
      }
    }
  }

  /** Returns what will forget all that is recorded from now on. */
  Runnable checkpoint() {
    int size = entries.size();
    Runnable calls = invocations.checkpoint();
    return () -> {
      entries.subList(size, entries.size()).clear();
      calls.run();
    };
  }

  @Override
  public void access(Verb verb, Obj obj, int slot, Mode mode, long value, @Nullable Long latest) {
    Entry entry =
        add(
            () ->
                new Act.Access(
                    verb,
                    label(obj, slot),
                    value(obj.sort(slot), value),
                    mode.toString(),
                    latest == null ? null : value(obj.sort(slot), latest)));
    entry.location = new Location(obj, slot);
    entry.plain = mode == Mode.PLAIN;
    entry.racy = mode == Mode.RACY;
    entry.writes = verb.writes();
  }

  @Override
  public void action(String verb, @Nullable Obj obj) {
    add(() -> new Act.Named(obj == null ? verb : verb + " " + nameOf(obj)));
  }

  @Override
  public void call(String text, boolean begins) {
    if (!text.isEmpty()) {
      add(() -> begins ? new Act.Call(text) : new Act.Answer(text));
    }
  }

  @Override
  public void enter(int depth, Method method, long[] stack, int top) {
    invocations.enter(machine.memory.thread(), depth, method, stack, top);
  }

  @Override
  public void leave(int depth, long result) {
    invocations.leave(machine.memory.thread(), depth, result);
  }

  @Override
  public void image(int judge, Object image) {
    if (!entries.isEmpty()) {
      Entry last = entries.get(entries.size() - 1);
      last.images = new ArrayList<>(last.images);
      last.images.add(new Images.Sighting(judge, image));
    }
  }

  void stuck(int thread, String text, @Nullable Insn source) {
    Entry entry = new Entry(thread, -1, source, () -> new Act.Stuck(text));
    entry.during = invocations.current(thread);
    entries.add(entry);
  }

  @Nullable Insn lastSource(int thread) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      Entry entry = entries.get(i);
      if (entry.thread == thread && entry.source != null && !entry.plain) {
        return entry.source;
      }
    }
    return null;
  }

  /** Marks the two accesses of a race, the second being the last one recorded. */
  Violation explain(Race race) {
    Entry later = entries.get(entries.size() - 1);
    String place = ""; // A wide access to a buffer has an entry for each byte.
    for (Entry entry : entries) {
      if (entry.point == race.earlierPoint && entry.location != null) {
        entry.races = true;
        place = at(entry);
      }
    }
    later.races = true;
    String earlier = machine.nameOf(race.earlierThread) + "'s " + race.earlier + place;
    return new Violation(
        Fault.RACE,
        "on "
            + race.location
            + ", "
            + earlier
            + " does not happen-before "
            + machine.nameOf(later.thread)
            + "'s "
            + race.later
            + at(later),
        race.location);
  }

  /** Leaves out the plain accesses that no other thread cares about, and the repeats of a spin. */
  List<TraceStep> steps() {
    Map<Location, Integer> users = new HashMap<>();
    Set<Location> written = new HashSet<>();
    for (Entry entry : entries) {
      if (entry.location != null) {
        users.merge(entry.location, 1 << entry.thread, (a, b) -> a | b);
        if (entry.writes) {
          written.add(entry.location);
        }
      }
    }
    List<TraceStep> steps = new ArrayList<>();
    List<Entry> shown = new ArrayList<>();
    Images images = new Images();
    Map<String, Value> start = images.after(firstImages).image().variables();
    for (Entry entry : entries) {
      Images.Move move = images.after(entry.images);
      Location location = entry.location;
      boolean shared =
          written.contains(location) && Integer.bitCount(users.getOrDefault(location, 0)) > 1;
      boolean minor =
          location != null
              && (entry.plain || entry.racy || machine.threadName(location.obj) != null);
      boolean moves = !move.standsFor().equals(StandsFor.NOTHING);
      if (!minor || shared || moves || entry == entries.get(entries.size() - 1)) {
        steps.add(step(entry, move));
        shown.add(entry);
      }
    }
    List<TraceStep> folded = Repeats.folded(steps);
    boolean needsCalls =
        Outline.isLong(folded) && folded.stream().noneMatch(s -> s.act() instanceof Act.Call);
    return needsCalls ? Repeats.folded(withCalls(shown, steps, start)) : folded;
  }

  /** Puts each call before the first of its steps, and its result after the last. */
  private List<TraceStep> withCalls(
      List<Entry> shown, List<TraceStep> steps, Map<String, Value> start) {
    Map<String, Value> image = start;
    Map<@Nullable Invocation, Entry> lastOf = new HashMap<>();
    shown.forEach(entry -> lastOf.put(entry.during, entry));
    Set<Invocation> begun = new HashSet<>();
    List<TraceStep> all = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      Invocation call = shown.get(i).during;
      TraceStep step = steps.get(i);
      if (call != null && begun.add(call)) {
        String prefix =
            machine.export('L', call.receiver()) instanceof Obj obj && !machine.isOnlyInstance(obj)
                ? nameOf(obj) + "."
                : "";
        all.add(TraceStep.of(step.column(), call.call(prefix, this::value), image));
      }
      all.add(step);
      image = step.image().variables();
      Act answer =
          call != null && lastOf.get(call) == shown.get(i) ? call.answer(this::value) : null;
      if (answer != null) {
        all.add(TraceStep.of(step.column(), answer, image));
      }
    }
    return all;
  }

  private static TraceStep step(Entry entry, Images.Move move) {
    Act act = entry.act.get();
    return new TraceStep(
        entry.thread,
        act,
        entry.source == null ? "" : entry.source.source(),
        entry.races ? "race" : act instanceof Act.Access access ? access.warning() : "",
        move.standsFor(),
        Snapshot.NONE,
        move.image(),
        List.of());
  }

  private Entry add(Supplier<Act> act) {
    Entry entry =
        new Entry(machine.memory.thread(), machine.memory.points(), machine.source(), act);
    entry.during = invocations.current(entry.thread);
    if (entries.size() == MAX_ENTRIES) {
      entries.subList(MAX_ENTRIES / 2, MAX_ENTRIES - MAX_ENTRIES / 4).clear();
    }
    entries.add(entry);
    return entry;
  }

  private static String at(Entry entry) {
    return entry.source == null ? "" : " at " + entry.source.source();
  }

  /**
   * Names a location by its field, and by its object too unless that is the only one of its kind.
   */
  private String label(Obj obj, int slot) {
    String name = obj.nameOf(slot);
    Obj owner = obj;
    for (int depth = 0;
        depth < 3 && owner.holder != null && !name.startsWith(owner.type.simpleName() + ".");
        depth++) {
      owner = owner.holder;
    }
    String thread = machine.threadName(owner);
    String field = name.substring(name.indexOf('.') + 1);
    if (thread != null) {
      return thread + "." + field;
    }
    return owner.statics || machine.isOnlyInstance(owner) ? field : numbered(owner) + "." + field;
  }

  private String nameOf(Obj obj) {
    String thread = machine.threadName(obj);
    if (thread != null) {
      return thread;
    }
    if (obj.type.system
        && obj.holder != null
        && !obj.isArray()
        && !obj.dynamic
        && !obj.type.name.contains("Node")) {
      return label(obj.holder, obj.holderSlot);
    }
    return numbered(obj);
  }

  private String numbered(Obj obj) {
    String type = obj.type.simpleName();
    if (machine.isOnlyInstance(obj)) {
      return type;
    }
    return type + "#" + numbers.computeIfAbsent(obj, key -> counts.merge(type, 1, Integer::sum));
  }

  private Value value(char sort, long bits) {
    // An element of bytes may hold a whole word.
    Object real = machine.export(sort == 'B' && bits != (byte) bits ? 'J' : sort, bits);
    return real instanceof Obj other ? Value.word(nameOf(other)) : Value.of(real);
  }
}
