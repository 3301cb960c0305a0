package io.bchan.interprocess.internal.lock;

import io.bchan.interprocess.internal.file.FileIdentity;
import io.bchan.interprocess.internal.file.Uninterruptible;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.OpenOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads and writes whole blocks of a file, past the page cache if that can be done. */
final class DiskBlocks implements Closeable {
  private final FileIdentity identity;
  private final int size;

  /** The one block that is read into and written from. */
  final ByteBuffer block;

  /** Null if the page cache is bypassed. */
  final @Nullable String whyCached;

  private final OpenOption mode;
  private FileChannel channel;

  DiskBlocks(FileIdentity identity, int size) throws IOException {
    this.identity = identity;
    this.size = size;
    block = ByteBuffer.allocateDirect(2 * size).alignedSlice(size).slice(0, size);
    block.order(ByteOrder.LITTLE_ENDIAN);
    whyCached = Uninterruptible.call(this::tryDirect).orElse(null);
    mode = whyCached == null ? direct() : StandardOpenOption.DSYNC;
    channel = open(mode);
  }

  /** The compiler warns of any other way to name this option. */
  private static OpenOption direct() {
    try {
      return (OpenOption)
          Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedOperationException("this JVM has no direct input and output", e);
    }
  }

  /** Returns why it fails, if it does. */
  private Optional<String> tryDirect() throws IOException {
    try (FileChannel trial = open(direct())) {
      trial.read(block.clear(), 0);
      return Optional.empty();
    } catch (ClosedByInterruptException e) {
      throw e;
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.of(e.toString());
    }
  }

  private FileChannel open(OpenOption option) throws IOException {
    identity.check();
    return FileChannel.open(
        identity.path, StandardOpenOption.READ, StandardOpenOption.WRITE, option);
  }

  void read(int number) {
    transfer(number, false);
  }

  void write(int number) {
    transfer(number, true);
  }

  private void transfer(int number, boolean writes) {
    long at = (long) number * size;
    try {
      int count =
          Uninterruptible.call(
              () -> {
                if (!channel.isOpen()) {
                  channel = open(mode);
                }
                return writes ? channel.write(block.clear(), at) : channel.read(block.clear(), at);
              });
      if (count != size) {
        throw identity.failure("it was truncated while in use");
      }
    } catch (IOException e) {
      UncheckedIOException failure = identity.failure("it cannot be read or written: " + e);
      failure.addSuppressed(e);
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
