package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.Supplier;

/** What one thread can do with an array of references, with no other thread to agree with. */
public final class ArrayLimit implements Lane {
  private static final int SLOTS = 1024;

  /** Whether to copy batches into the array, or to store and load each reference. */
  private static final boolean COPY =
      Contestant.of(MethodHandles.lookup()).trial().has("copy", true);

  private final Object[] slots = new Object[SLOTS];
  private final Object[] batch = new Object[Batches.SIZE];

  ArrayLimit(Supplier<Object> unusedQueues) {
    Arrays.fill(batch, Messages.SAME.get());
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) {
    do {
      if (COPY) {
        copyIn(batch, slots);
      } else {
        storeThenLoad(batch[0], slots);
      }
      tally.completed(SLOTS);
    } while (!slice.isOver());
  }

  private static void copyIn(Object[] batch, Object[] slots) {
    for (int at = 0; at < slots.length; at += batch.length) {
      System.arraycopy(batch, 0, slots, at, batch.length);
    }
  }

  private static void storeThenLoad(Object message, Object[] slots) {
    Arrays.fill(slots, message);
    for (Object slot : slots) {
      Messages.READ.accept((Message) slot);
    }
  }
}
