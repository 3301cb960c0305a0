package io.bchan.checker.internal;

import io.bchan.checker.internal.Change.Kind;
import io.bchan.checker.internal.Value.Atom;
import io.bchan.checker.internal.Value.Entries;
import io.bchan.checker.internal.Value.Fields;
import io.bchan.checker.internal.Value.Members;
import io.bchan.checker.internal.Value.Sequence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what differs between two values, and names each difference by its path.
 *
 * <p>Records, maps and sequences that keep their length are always opened. A short value is given
 * whole where its parts would say less: a set, a queue that has moved, a record that words itself.
 */
public final class Changes {
  private static final int SHORT = 60;
  private static final int LONGEST = 120;
  private static final int MOST_IN_A_VARIABLE = 20;

  private final List<Change> found = new ArrayList<>();

  private Changes() {}

  /** Returns the changes from some variables to others; from none, that is all of them. */
  public static List<Change> between(Map<String, Value> before, Map<String, Value> after) {
    List<Change> all = new ArrayList<>();
    after.forEach((name, value) -> all.addAll(in(name, before.get(name), value)));
    before.forEach(
        (name, value) -> {
          if (!after.containsKey(name)) {
            all.add(new Change(name, Kind.REMOVED, value));
          }
        });
    return all;
  }

  /** Returns the changes in one variable, which had no value before if that is null. */
  public static List<Change> in(String name, @Nullable Value before, Value after) {
    Changes changes = new Changes();
    changes.compare(name, before, after);
    List<Change> all = changes.found;
    if (all.size() > MOST_IN_A_VARIABLE + 1) {
      Value more = Value.of(all.size() - MOST_IN_A_VARIABLE);
      all.subList(MOST_IN_A_VARIABLE, all.size()).clear();
      all.add(new Change(name, Kind.MORE, more));
    }
    return all;
  }

  private void compare(String path, @Nullable Value before, Value after) {
    if (after.equals(before)) {
      return;
    }
    if (before instanceof Fields was && after instanceof Fields now && opens(was, now)) {
      compare(was.fields(), now.fields(), name -> field(path, name));
    } else if (before instanceof Entries was
        && after instanceof Entries now
        && hasDistinctKeys(was)
        && hasDistinctKeys(now)) {
      compare(byKey(was), byKey(now), key -> path + "[" + key + "]");
    } else if (before instanceof Sequence was && after instanceof Sequence now && opens(was, now)) {
      compare(path, was.parts(), now.parts());
    } else if (before instanceof Members was && after instanceof Members now && !isShort(now)) {
      int count = found.size();
      difference(path, Kind.LOST, was, now);
      difference(path, Kind.GAINED, now, was);
      if (found.size() == count) { // Only the number of members that print alike has changed.
        whole(path, after);
      }
    } else if (before instanceof Atom was && after instanceof Atom now) {
      found.add(new Change(path, Kind.BECAME, excerpt(now, was.text())));
    } else {
      whole(path, after);
    }
  }

  private void compare(
      Map<String, Value> before, Map<String, Value> after, UnaryOperator<String> path) {
    before.forEach(
        (name, value) -> {
          if (!after.containsKey(name)) {
            found.add(new Change(path.apply(name), Kind.REMOVED, value));
          }
        });
    after.forEach((name, value) -> compare(path.apply(name), before.get(name), value));
  }

  /** Sets aside what both begin and end with, so that one removal is not a change to all after. */
  private void compare(String path, List<Value> before, List<Value> after) {
    int start = 0;
    int oldEnd = before.size();
    int newEnd = after.size();
    while (start < Math.min(oldEnd, newEnd) && before.get(start).equals(after.get(start))) {
      start++;
    }
    while (start < Math.min(oldEnd, newEnd)
        && before.get(oldEnd - 1).equals(after.get(newEnd - 1))) {
      oldEnd--;
      newEnd--;
    }
    for (int i = start; i < newEnd; i++) {
      if (i < oldEnd || newEnd == after.size()) {
        compare(range(path, i, i), i < oldEnd ? before.get(i) : null, after.get(i));
      } else {
        found.add(new Change(range(path, i, i), Kind.INSERTED, abridged(after.get(i))));
      }
    }
    if (newEnd < oldEnd) {
      Value gone = new Sequence(before.subList(newEnd, oldEnd));
      found.add(new Change(range(path, newEnd, oldEnd - 1), Kind.REMOVED, gone));
    }
  }

  private void difference(String path, Kind kind, Members these, Members those) {
    Set<Value> others = new HashSet<>(those.parts());
    Value only = new Members(these.parts().stream().filter(m -> !others.contains(m)).toList());
    if (only.text().length() > LONGEST && !isFlat(only)) {
      only.parts().forEach(one -> found.add(new Change(path, kind, new Members(List.of(one)))));
    } else if (!only.parts().isEmpty()) {
      found.add(new Change(path, kind, abridged(only)));
    }
  }

  /** Gives a value that has nothing to be compared with: a part at a time, if it is long. */
  private void whole(String path, Value value) {
    if (value.text().length() <= LONGEST) {
      found.add(new Change(path, Kind.BECAME, value));
    } else if (value instanceof Fields record) {
      compare(Map.of(), record.fields(), name -> field(path, name));
    } else if (value instanceof Entries map && hasDistinctKeys(map)) {
      compare(Map.of(), byKey(map), key -> path + "[" + key + "]");
    } else if (value instanceof Sequence
        && (!isFlat(value) || value.parts().stream().distinct().count() == 1)) {
      List<Value> parts = value.parts();
      for (int first = 0, last = 0; first < parts.size(); first = ++last) {
        while (last + 1 < parts.size() && parts.get(last + 1).equals(parts.get(first))) {
          last++;
        }
        whole(range(path, first, last), parts.get(first));
      }
    } else {
      found.add(new Change(path, Kind.BECAME, abridged(value)));
    }
  }

  private static boolean opens(Fields before, Fields after) {
    boolean wordsItself =
        after.ownText() != null && isShort(after) && !after.text().equals(before.text());
    boolean wrapsAnAtom = after.fields().get("") instanceof Atom;
    return before.form().equals(after.form())
        && before.fields().keySet().equals(after.fields().keySet())
        && !before.fields().equals(after.fields())
        && !wordsItself
        && !wrapsAnAtom;
  }

  private static boolean opens(Sequence before, Sequence after) {
    List<Value> was = before.parts();
    List<Value> now = after.parts();
    boolean moved =
        was.size() != now.size()
            || (now.size() > 1
                && isFlat(after)
                && IntStream.range(0, now.size()).noneMatch(i -> now.get(i).equals(was.get(i))));
    return !moved || !isShort(after);
  }

  private static boolean isShort(Value value) {
    return value.text().length() <= SHORT;
  }

  private static boolean isFlat(Value value) {
    return value.parts().stream().allMatch(Atom.class::isInstance);
  }

  private static boolean hasDistinctKeys(Entries map) {
    return byKey(map).size() == map.entries().size();
  }

  private static Map<String, Value> byKey(Entries map) {
    Map<String, Value> values = new LinkedHashMap<>();
    map.entries().forEach(entry -> values.put(entry.getKey().text(), entry.getValue()));
    return values;
  }

  private static String field(String path, String name) {
    return path.isEmpty() || name.isEmpty() ? path + name : path + "." + name;
  }

  private static String range(String path, int first, int last) {
    return path + "[" + first + (last > first ? ".." + last : "") + "]";
  }

  /** Cuts a long collection down to its first members and a count of the others. */
  private static Value abridged(Value value) {
    if (value.text().length() <= LONGEST) {
      return value;
    } else if (!(value instanceof Sequence || value instanceof Members)) {
      return excerpt(value, "");
    }
    List<String> shown = new ArrayList<>();
    for (int room = SHORT / 2; room > 0 && shown.size() < value.parts().size(); ) {
      String member = abridged(value.parts().get(shown.size())).text();
      shown.add(member);
      room -= member.length() + 2;
    }
    int more = value.parts().size() - shown.size();
    String members = String.join(", ", shown) + (more > 0 ? ", and " + more + " more" : "");
    return Value.word(value instanceof Members ? "{" + members + "}" : "[" + members + "]");
  }

  /** Cuts a long text down to the part around its first difference from the earlier one. */
  private static Value excerpt(Value value, String earlier) {
    String text = value.text();
    if (text.length() <= LONGEST) {
      return value;
    }
    int same = 0;
    while (same < Math.min(text.length(), earlier.length())
        && text.charAt(same) == earlier.charAt(same)) {
      same++;
    }
    int from = Math.max(0, same - SHORT / 3);
    int to = Math.min(text.length(), from + SHORT);
    return Value.word(
        (from > 0 ? "..." : "") + text.substring(from, to) + (to < text.length() ? "..." : ""));
  }
}
