package io.bchan.explorer.internal.search;

import io.bchan.explorer.Fault;
import io.bchan.explorer.Verdict.Step;
import io.bchan.explorer.internal.code.Insn;
import io.bchan.explorer.internal.judge.Violation;
import io.bchan.explorer.internal.memory.Mode;
import io.bchan.explorer.internal.memory.Obj;
import io.bchan.explorer.internal.memory.Race;
import io.bchan.explorer.internal.memory.Recorder;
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
  private static final int LONGEST_LAP = 24;

  private record Location(Obj obj, int slot) {}

  private static final class Entry {
    final int thread;
    final int point;
    final @Nullable Insn source;
    final Supplier<String> action;
    Supplier<String> mark = () -> "";
    String image = "";
    @Nullable Location location;
    boolean plain;
    boolean racy;
    boolean writes;

    Entry(int thread, int point, @Nullable Insn source, Supplier<String> action) {
      this.thread = thread;
      this.point = point;
      this.source = source;
      this.action = action;
    }
  }

  private final Machine machine;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<Obj, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  Tracer(Machine machine) {
    this.machine = machine;
  }

  int size() {
    return entries.size();
  }

  void truncate(int size) {
    entries.subList(size, entries.size()).clear();
  }

  @Override
  public void access(String verb, Obj obj, int slot, Mode mode, long value, @Nullable Long latest) {
    Entry entry =
        add(
            () ->
                verb + " " + label(obj, slot) + " = " + show(obj, slot, value) + " (" + mode + ")");
    entry.location = new Location(obj, slot);
    entry.plain = mode == Mode.PLAIN;
    entry.racy = mode == Mode.RACY;
    entry.writes = !verb.equals("read") && !verb.startsWith("failed");
    if (latest != null) {
      String kind =
          verb.equals("write") ? "delayed: ordered before the write of " : "stale: the latest is ";
      entry.mark = () -> kind + show(obj, slot, latest);
    }
  }

  @Override
  public void action(String verb, @Nullable Obj obj) {
    add(() -> obj == null ? verb : verb + " " + nameOf(obj));
  }

  @Override
  public void remark(String text, boolean ofMapping) {
    if (ofMapping && !entries.isEmpty()) {
      Entry last = entries.get(entries.size() - 1);
      last.image = last.image.isEmpty() ? text : last.image + "; " + text;
    } else if (!ofMapping && !text.isEmpty()) {
      add(() -> text);
    }
  }

  void note(int thread, String text, @Nullable Insn source) {
    entries.add(new Entry(thread, -1, source, () -> text));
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
    String earlier = machine.nameOf(race.earlierThread) + "'s " + race.earlier;
    for (Entry entry : entries) {
      if (entry.point == race.earlierPoint && entry.location != null) {
        entry.mark = () -> "race";
        earlier += at(entry);
      }
    }
    later.mark = () -> "race";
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
  List<Step> steps() {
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
    List<Step> steps = new ArrayList<>();
    for (Entry entry : entries) {
      Location location = entry.location;
      boolean shared =
          written.contains(location) && Integer.bitCount(users.getOrDefault(location, 0)) > 1;
      boolean minor =
          location != null
              && (entry.plain || entry.racy || machine.threadName(location.obj) != null);
      if (!minor || shared || !entry.image.isEmpty() || entry == entries.get(entries.size() - 1)) {
        String source = entry.source == null ? "" : entry.source.source();
        steps.add(
            new Step(entry.thread, entry.action.get(), source, entry.mark.get(), entry.image));
      }
    }
    return withoutRepeats(steps);
  }

  private static List<Step> withoutRepeats(List<Step> steps) {
    List<Step> result = new ArrayList<>();
    for (int at = 0; at < steps.size(); ) {
      int lap = 1;
      while (lap <= LONGEST_LAP && matching(steps, at, lap) < 2 * lap) {
        lap++;
      }
      if (lap > LONGEST_LAP) {
        result.add(steps.get(at++));
        continue;
      }
      int times = matching(steps, at, lap) / lap;
      result.addAll(steps.subList(at, at + lap));
      String what = lap == 1 ? "that step" : "those " + lap + " steps";
      result.add(
          new Step(steps.get(at).thread(), "(" + what + ", " + times + " more times)", "", "", ""));
      at += lap * (times + 1);
    }
    return result;
  }

  /** Returns how many steps, from {@code at} on, equal the one a lap later. */
  private static int matching(List<Step> steps, int at, int lap) {
    int count = 0;
    while (at + count + lap < steps.size()
        && steps.get(at + count).equals(steps.get(at + count + lap))) {
      count++;
    }
    return count;
  }

  private Entry add(Supplier<String> action) {
    Entry entry = new Entry(machine.memory.thread, machine.memory.points, machine.source(), action);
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

  private String show(Obj obj, int slot, long value) {
    Object real = machine.export(obj.sort(slot), value);
    return real instanceof Obj other ? nameOf(other) : String.valueOf(real);
  }
}
