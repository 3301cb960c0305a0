package io.bchan.benchmarks.jmh;

import static org.openjdk.jmh.annotations.CompilerControl.Mode.DONT_INLINE;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;

/** What one thread can do with an array of references, with no other thread to agree with. */
public class ArrayLimit extends Throughput {
  private static final int SLOTS = 1024;

  /** Whether to copy batches into the array, or to store and load each reference. */
  @Param({"false", "true"})
  public boolean copy;

  @Override
  List<Crew.Task> tasks() {
    Object[] slots = new Object[SLOTS];
    Message message = new Message();
    Object[] batch = new Object[Batches.SIZE];
    Arrays.fill(batch, message);
    return List.of(copy ? () -> copyIn(batch, slots) : () -> storeThenLoad(message, slots));
  }

  @CompilerControl(DONT_INLINE)
  private static int copyIn(Object[] batch, Object[] slots) {
    for (int at = 0; at < slots.length; at += batch.length) {
      System.arraycopy(batch, 0, slots, at, batch.length);
    }
    return slots.length;
  }

  @CompilerControl(DONT_INLINE)
  private static int storeThenLoad(Message message, Object[] slots) {
    Arrays.fill(slots, message);
    for (Object slot : slots) {
      ((Message) slot).read();
    }
    return slots.length;
  }
}
