package io.bchan.explorer.internal.judge;

import io.bchan.checker.internal.Allowed;
import io.bchan.checker.internal.Changes;
import io.bchan.checker.internal.Value;
import io.bchan.explorer.Fault;
import io.bchan.explorer.Fields;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Checks that each change to the mapped ch is one Send or one Rcv of BChan, made while a call that
 * answers for it is under way.
 *
 * @param stages for each message that is being sent or has been, by name, how far it has come
 * @param sending for each thread in a send, its first message and how many
 */
public record ChannelMapping(
    int capacity,
    Function<Fields, List<?>> mapping,
    List<String> ch,
    Map<String, Stage> stages,
    Map<Integer, Integer> sending)
    implements Judge {
  enum Stage {
    IN,
    CH,
    OUT
  }

  private record Image(List<String> ch) {
    @Override
    public String toString() {
      return "ch = " + ch;
    }
  }

  public static ChannelMapping start(int capacity, Function<Fields, List<?>> mapping) {
    return new ChannelMapping(capacity, mapping, List.of(), Map.of(), Map.of());
  }

  @Override
  public Judge observe(Fields shared) {
    List<String> now =
        MappingJudge.guarded(
            Fault.MAPPING,
            "the mapping",
            () -> mapping.apply(shared).stream().map(String::valueOf).toList());
    if (now.equals(ch)) {
      return this;
    }
    Map<String, Stage> next = new TreeMap<>(stages);
    if (!ch.isEmpty() && now.equals(ch.subList(1, ch.size()))) {
      next.put(ch.get(0), Stage.OUT);
    } else if (now.size() == ch.size() + 1
        && now.size() <= capacity
        && now.subList(0, ch.size()).equals(ch)
        && stages.get(now.get(ch.size())) == Stage.IN) {
      next.put(now.get(ch.size()), Stage.CH);
    } else {
      throw broken(
          "ch goes from " + ch + " to " + now + ", which is no Send, Rcv or stutter of BChan");
    }
    return new ChannelMapping(capacity, mapping, now, next, sending);
  }

  @Override
  public Judge hear(Event event) {
    if (event.kind == Event.RECEIPT && stages.get(Integer.toString(event.b)) != Stage.OUT) {
      throw broken(event.b + " was received, but no Rcv step took it from ch = " + ch);
    }
    if (!QueueRules.sends(event.a) || (event.kind != Event.CALL && event.kind != Event.RETURN)) {
      return this;
    }
    Map<String, Stage> next = new TreeMap<>(stages);
    Map<Integer, Integer> calls = new TreeMap<>(sending);
    int range = event.kind == Event.CALL ? event.b : calls.getOrDefault(event.thread, 0);
    calls.compute(event.thread, (thread, old) -> old == null ? range : null);
    for (int i = 0; i < (range & 0xFFFF); i++) {
      String message = Integer.toString((range >> 16) + i);
      if (event.kind == Event.CALL) {
        next.put(message, Stage.IN);
      } else if (next.remove(message, Stage.IN) == i < event.b) {
        throw broken(
            message
                + (i < event.b ? " was accepted with no" : " was refused after a")
                + " Send step");
      }
    }
    return new ChannelMapping(capacity, mapping, ch, next, calls);
  }

  private Violation broken(String text) {
    List<Allowed.Option> options = new ArrayList<>();
    stages.forEach(
        (message, stage) -> {
          if (stage == Stage.IN && ch.size() < capacity) {
            options.add(option("Send", Stream.concat(ch.stream(), Stream.of(message)).toList()));
          }
        });
    if (!ch.isEmpty()) {
      options.add(option("Rcv", ch.subList(1, ch.size())));
    }
    String lead = "From ch = " + ch + ", BChan allows" + (options.isEmpty() ? " no step." : ":");
    return new Violation(Fault.MAPPING, text).allowing(new Allowed(lead, options, 0));
  }

  private Allowed.Option option(String action, List<String> next) {
    return new Allowed.Option(action, Changes.in("ch", Value.of(ch), Value.of(next)));
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    long hash = 0;
    for (String message : ch) {
      hash = Hashes.mix(hash, message.hashCode());
    }
    for (Map.Entry<String, Stage> entry : stages.entrySet()) {
      hash = Hashes.mix(hash + entry.getValue().name().hashCode(), entry.getKey().hashCode());
    }
    return hash;
  }

  @Override
  public Object image() {
    return new Image(ch);
  }
}
