package io.bchan.benchmarks.race;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.bchan.interprocess.FileBakeryLock;
import java.io.Closeable;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Supplier;

/** One thread locks and unlocks a file, with a FileBakeryLock or with FileChannel.lock. */
public final class FileLocking implements Lane {
  private static final boolean BAKERY =
      Contestant.of(MethodHandles.lookup()).trial().has("bakery", true);
  private static final int STRETCH = 64;

  private final Closeable subject;

  FileLocking(Supplier<Object> unused) throws IOException {
    Path file = Scratch.newPath();
    subject = BAKERY ? FileBakeryLock.open(file) : FileChannel.open(file, CREATE_NEW, WRITE);
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public void work(int thread, Slice slice, Tally tally) throws IOException {
    do {
      lockStretch(subject);
      tally.completed(STRETCH);
    } while (!slice.isOver());
  }

  @SuppressWarnings("LockNotBeforeTry") // Nothing happens while the lock is held.
  private static void lockStretch(Closeable subject) throws IOException {
    for (int i = 0; i < STRETCH; i++) {
      if (subject instanceof FileBakeryLock lock) {
        lock.lock();
        lock.unlock();
      } else {
        ((FileChannel) subject).lock().release();
      }
    }
  }
}
