package io.bchan.interprocess;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.internal.channel.MappedReceiver;
import io.bchan.interprocess.internal.channel.MappedSender;
import io.bchan.interprocess.internal.channel.MappedSide;
import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.FileMaker;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Lane;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A channel between processes, in a file that each of them maps into its memory.
 *
 * <pre>{@code
 * try (MappedChannel channel = MappedChannel.open(Path.of("orders"), 1 << 20, 1)) {
 *   Sender<String> orders = channel.sender(Codec.UTF_8);
 *   orders.send("two apples");
 * }
 * }</pre>
 *
 * <p>Each sender has a lane of its own, which is first in, first out. There is one receiver at a
 * time, which takes one message from each lane in turn.
 *
 * <p>Any process may be killed or stopped at any moment. A send that has returned is delivered
 * whole, and no part of any other is. Another process can then take over the lane, or become the
 * receiver.
 *
 * <p>If the file is damaged, truncated, replaced or deleted while it is in use, sends and receives
 * throw {@link UncheckedIOException}. Do not open the file in any other way in a process that uses
 * it: when that descriptor is closed, the operating system drops the locks by which other processes
 * know that this one is alive.
 *
 * <p>The methods of this class may be called from any thread.
 */
public final class MappedChannel implements Closeable {
  private interface SideFactory<S> {
    S create() throws IOException;
  }

  private final MappedFile file;

  /** The monitor guards these two. */
  private final List<MappedSide<?>> sides = new ArrayList<>();

  private boolean closed;

  private MappedChannel(MappedFile file) {
    this.file = file;
  }

  /**
   * Makes the file, or joins it if it exists. A new file can be read and written by its owner only.
   *
   * @param bytesPerSender the size of each lane, from 64 to 2^30. A message takes its own length
   *     and 12 bytes, rounded up to a multiple of 4
   * @param senders the number of lanes, from 1 to 1024. The whole file must be under 2 GiB
   * @throws IOException if the file cannot be made, or is of another shape, kind or version, or is
   *     damaged. A file that exists is left as it was
   */
  public static MappedChannel open(Path file, int bytesPerSender, int senders) throws IOException {
    if (!FileKind.CHANNEL.allows(senders, bytesPerSender)) {
      throw new IllegalArgumentException(
          "a channel has from 1 to 1024 lanes of 64 to 2^30 bytes, and under 2 GiB in all, not "
              + shape(senders, bytesPerSender));
    }
    FileMaker.makeIfAbsent(file, FileHeader.fresh(FileKind.CHANNEL, senders, bytesPerSender));
    MappedChannel channel = open(file);
    FileHeader found = channel.file.header;
    if (found.count() != senders || found.size() != bytesPerSender) {
      channel.close();
      throw FileHeader.refusal(
          file,
          "it has "
              + shape(found.count(), found.size())
              + ", not "
              + shape(senders, bytesPerSender));
    }
    return channel;
  }

  /**
   * Joins a file that exists, whatever its shape.
   *
   * @throws IOException if there is no such file, or it is of another kind or version, or is
   *     damaged
   */
  public static MappedChannel open(Path file) throws IOException {
    return new MappedChannel(MappedFile.open(file, FileKind.CHANNEL));
  }

  private static String shape(int lanes, int bytes) {
    return lanes + (lanes == 1 ? " lane of " : " lanes of ") + bytes + " bytes";
  }

  /**
   * Takes a free lane, and returns its sender, which is for one thread at a time.
   *
   * <p>{@link Sender#close} ends the lane for good, and the channel ends with its last lane. To
   * leave the lane to another sender, {@linkplain #close close this handle} instead. A message that
   * is longer than {@link #largestMessage} is an {@link IllegalArgumentException}.
   *
   * @throws IOException if every lane is in use or has ended, or the file is damaged
   */
  public <T> Sender<T> sender(Codec<T> codec) throws IOException {
    Objects.requireNonNull(codec, "codec");
    return add(() -> MappedSender.onFreeLane(file, codec));
  }

  /**
   * Returns the receiver, which is for one thread at a time.
   *
   * <p>{@link Receiver#receiveEach} frees a message after its action. If the action throws, if the
   * process dies in it, or if this handle is closed during it, the message is received again,
   * unless the action has received another. Every other receive frees its messages as it returns.
   * {@link Receiver#receiveBatch} may wake for each message.
   *
   * <p>If a receive finds a damaged message, it throws {@link UncheckedIOException}, and the next
   * receive goes on behind the damage.
   *
   * @throws IOException if the channel has a receiver already, or the file is damaged
   */
  public <T> Receiver<T> receiver(Codec<T> codec) throws IOException {
    Objects.requireNonNull(codec, "codec");
    return add(() -> MappedReceiver.of(file, codec));
  }

  private synchronized <S extends MappedSide<?>> S add(SideFactory<S> factory) throws IOException {
    checkOpen();
    file.identity.check();
    try {
      file.checkWhole();
      S side = factory.create();
      sides.add(side);
      file.checkWhole();
      return side;
    } catch (InternalError e) {
      throw Objects.requireNonNull(file.explain(e).getCause());
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  /** Returns how many bytes a message may have: a little under half of a lane. */
  public int largestMessage() {
    checkOpen();
    return new Lane(file, file.header, 0).largestMessage();
  }

  /**
   * Writes the file to the disk, so that what any process has sent before this call survives a
   * power cut. Messages that are received after it may be received again after the cut.
   */
  public void force() throws IOException {
    checkOpen();
    file.force();
  }

  private synchronized void checkOpen() {
    if (closed) {
      throw new IllegalStateException("this MappedChannel has been closed: " + file.identity.path);
    }
  }

  /**
   * Leaves the channel, which goes on for the other processes. This handle's lanes and its receiver
   * are free for others to take. Its calls, even those that are waiting, throw {@link
   * IllegalStateException}. Closing again does nothing.
   */
  @Override
  public synchronized void close() throws IOException {
    if (!closed) {
      closed = true;
      IOException failure = null;
      for (MappedSide<?> side : sides) {
        try {
          side.leave();
        } catch (IOException e) {
          failure = e;
        }
      }
      file.release();
      if (failure != null) {
        throw failure;
      }
    }
  }

  @Override
  public String toString() {
    return file.identity.path + ": " + shape(file.header.count(), file.header.size());
  }
}
