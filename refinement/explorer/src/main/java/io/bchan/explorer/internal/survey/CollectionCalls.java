package io.bchan.explorer.internal.survey;

import static io.bchan.explorer.internal.guest.QueueDriver.message;
import static io.bchan.explorer.internal.guest.QueueDriver.numberOf;

import io.bchan.explorer.Factory;
import io.bchan.explorer.Operation;
import io.bchan.explorer.SizedFactory;
import io.bchan.explorer.internal.survey.Repertoire.Call;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The calls with which a Map or a Set is surveyed. They are those on a single key, which concurrent
 * collections promise to make atomic. The size is often only an estimate while other calls are in
 * flight, so it is asked for when none is. Types are I, J, or L for String.
 */
public final class CollectionCalls {
  /** What a constructor that needs a size is given. A cache of this size evicts nothing here. */
  public static final int CAPACITY = 16;

  private CollectionCalls() {}

  public static Factory<?> withRoom(SizedFactory<?> factory) {
    return () -> factory.create(CAPACITY);
  }

  /** As numbers, the keys 1 and 65 share a bucket in a table of up to 64. */
  public static List<Call> ofMap(char key, char value) {
    return List.of(
        onMap("get(1)", map -> map.get(message(1, key))),
        onMap("get(65)", map -> map.get(message(65, key))),
        onMap("containsKey(1)", map -> map.containsKey(message(1, key))),
        onMap("put(1, 10)", map -> map.put(message(1, key), message(10, value))),
        onMap("put(65, 20)", map -> map.put(message(65, key), message(20, value))),
        onMap("remove(1)", map -> map.remove(message(1, key))),
        onMap("putIfAbsent(1, 30)", map -> map.putIfAbsent(message(1, key), message(30, value))),
        onMap(
            "computeIfAbsent(1, k -> 40)",
            map -> map.computeIfAbsent(message(1, key), k -> message(40, value))),
        onMap(
            "replace(1, 10, 30)",
            map -> map.replace(message(1, key), message(10, value), message(30, value))),
        onMap("remove(1, 10)", map -> map.remove(message(1, key), message(10, value))),
        onMap(
            "merge(1, 10, sum)",
            map ->
                map.merge(
                    message(1, key),
                    message(10, value),
                    (a, b) -> message(numberOf(a) + numberOf(b), value))),
        new Call("size()", (Operation<Map<?, ?>>) Map::size, false));
  }

  public static List<Call> ofSet(char type) {
    return List.of(
        onSet("contains(1)", set -> set.contains(message(1, type))),
        onSet("contains(65)", set -> set.contains(message(65, type))),
        onSet("add(1)", set -> set.add(message(1, type))),
        onSet("add(65)", set -> set.add(message(65, type))),
        onSet("remove(1)", set -> set.remove(message(1, type))),
        onSet("remove(65)", set -> set.remove(message(65, type))),
        new Call("size()", (Operation<Set<?>>) Set::size, false));
  }

  private static Call onMap(String name, Operation<Map<Object, Object>> operation) {
    return new Call(name, operation, true);
  }

  private static Call onSet(String name, Operation<Set<Object>> operation) {
    return new Call(name, operation, true);
  }
}
