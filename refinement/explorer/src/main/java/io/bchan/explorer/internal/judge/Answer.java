package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.memory.Hashes;
import java.util.ArrayList;
import java.util.List;

/**
 * What a call of an object's survey returned or threw.
 *
 * @param objects numbers for the objects in it that have only an identity
 * @param unsupported whether it threw UnsupportedOperationException
 */
public record Answer(String text, List<Integer> objects, boolean unsupported) {
  /** Reads a RETURN event, which follows a RECEIPT for each of {@code objects}. */
  static Answer of(Event event, List<Integer> objects) {
    return new Answer(event.text, objects, event.b != 0);
  }

  /**
   * Numbers the objects from 1 as they first appear, so that two executions' answers are equal if
   * the same ones are the same object.
   */
  static List<Answer> renumbered(List<Answer> answers) {
    List<Integer> seen = new ArrayList<>();
    List<Answer> result = new ArrayList<>();
    for (Answer answer : answers) {
      result.add(answer.objects.isEmpty() ? answer : answer.numberedAmong(seen));
    }
    return result;
  }

  /** Numbers the objects by their places in {@code seen}, to which it adds the new ones. */
  Answer numberedAmong(List<Integer> seen) {
    List<Integer> numbers = new ArrayList<>();
    for (Integer object : objects) {
      if (!seen.contains(object)) {
        seen.add(object);
      }
      numbers.add(seen.indexOf(object) + 1);
    }
    return new Answer(text, numbers, unsupported);
  }

  long hash() {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = Hashes.mix(hash, text.charAt(i));
    }
    for (int object : objects) {
      hash = Hashes.mix(hash, object);
    }
    return hash;
  }

  @Override
  public String toString() {
    return text + String.join("", objects.stream().map(number -> " #" + number).toList());
  }
}
