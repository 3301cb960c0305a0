package io.bchan.interprocess.internal.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** This JVM's one descriptor and mapping of a file, and the operating system's locks on it. */
public final class OpenFile {
  /*
   * A process holds a slot by an exclusive lock on one byte, which the operating system takes away
   * when the process dies, and only then. Others probe a slot with a shared lock, so that two
   * probes do not mistake each other for a holder.
   *
   * Closing any descriptor of a file drops all of the process's locks on it, and an interrupt
   * closes a FileChannel that is reading, writing or mapping. So all handles share one descriptor,
   * and once it is mapped it is used only for tryLock and release, which ignore interrupts.
   *
   * The mapping is never undone by hand. The garbage collector does that, once no call can use it.
   */

  /** A literal is one object in the whole JVM, even if several class loaders load this class. */
  private static final Object MONITOR = "io.bchan.interprocess: the locks on files";

  private static final Map<Object, OpenFile> OPEN = new HashMap<>();

  /** Beyond the end of any file, since on Windows a lock also stops reads and writes. */
  private static final long FIRST_LOCKED_BYTE = 1L << 32;

  /** Far longer than a probe takes, unless its process is stopped. */
  private static final long PROBE_NANOS = 1_000_000_000;

  private static final long RETRY_NANOS = 100_000;

  private static final long LINGER_NANOS = 1_000_000_000;

  private final Object key;
  private final FileChannel descriptor;
  final MappedByteBuffer mapping;
  private int handles;
  private boolean lingering;

  private OpenFile(FileIdentity file) throws IOException {
    key = file.key;
    descriptor = FileChannel.open(file.path, StandardOpenOption.READ, StandardOpenOption.WRITE);
    try {
      file.check();
      long length = Math.min(file.length, Integer.MAX_VALUE);
      mapping = descriptor.map(FileChannel.MapMode.READ_WRITE, 0, length);
      mapping.order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      descriptor.close();
      throw e;
    }
  }

  /** The caller must {@link #release} it. */
  static OpenFile acquire(FileIdentity file) throws IOException {
    synchronized (MONITOR) {
      OpenFile open = OPEN.get(file.key);
      if (open == null) {
        open = Uninterruptible.call(() -> new OpenFile(file));
        OPEN.put(file.key, open);
      }
      open.handles++;
      return open;
    }
  }

  /** Returns whether a handle has this file mapped, so that nothing else may open it. */
  public static boolean isOpen(FileIdentity file) {
    synchronized (MONITOR) {
      return OPEN.containsKey(file.key);
    }
  }

  void release() {
    synchronized (MONITOR) {
      handles--;
      if (!closeUnlessLocked() && !lingering) {
        lingering = true;
        Thread closer = new Thread(null, this::linger, "bchan-closer", 0, false);
        closer.setDaemon(true);
        closer.start();
      }
    }
  }

  /**
   * Another copy of this class, in another class loader, holds a slot. This thread keeps the
   * descriptor from the garbage collector until then, even if this copy is undeployed.
   */
  private void linger() {
    for (boolean done = false; !done; ) {
      Thread.interrupted();
      LockSupport.parkNanos(LINGER_NANOS);
      synchronized (MONITOR) {
        done = closeUnlessLocked();
        lingering = !done;
      }
    }
  }

  /** Returns false if no handle is left, but the descriptor must stay open. */
  private boolean closeUnlessLocked() {
    if (handles > 0 || !descriptor.isOpen()) {
      return true;
    }
    try {
      try {
        FileLock unused = descriptor.tryLock(FIRST_LOCKED_BYTE, Integer.MAX_VALUE, true);
      } catch (IOException e) {
        // Then nobody has a lock to lose.
      }
      OPEN.remove(key);
      descriptor.close();
      return true;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      return true; // Nothing was written through it, and it is gone all the same.
    }
  }

  /** Takes a slot and returns the way to give it up, or returns null if somebody holds it. */
  public @Nullable Closeable claim(int slot) throws IOException {
    long start = System.nanoTime();
    do {
      FileLock lock = tryLock(slot, false);
      if (lock != null) {
        return () -> unlock(lock);
      } else if (!ifVacant(slot, () -> {})) {
        return null;
      }
      LockSupport.parkNanos(RETRY_NANOS); // Only a probe was in the way.
    } while (System.nanoTime() - start < PROBE_NANOS);
    return null;
  }

  /** Returns whether nobody holds the slot. If so, it runs the action while nobody can take it. */
  public boolean ifVacant(int slot, Runnable action) throws IOException {
    synchronized (MONITOR) { // Or this JVM's probes would take each other for holders.
      try (FileLock probe = tryLock(slot, true)) {
        if (probe != null) {
          action.run();
        }
        return probe != null;
      }
    }
  }

  private @Nullable FileLock tryLock(int slot, boolean shared) throws IOException {
    synchronized (MONITOR) {
      try {
        return descriptor.tryLock(FIRST_LOCKED_BYTE + slot, 1, shared);
      } catch (OverlappingFileLockException e) {
        return null; // This JVM holds it.
      }
    }
  }

  private static void unlock(FileLock lock) throws IOException {
    synchronized (MONITOR) {
      lock.release();
    }
  }
}
