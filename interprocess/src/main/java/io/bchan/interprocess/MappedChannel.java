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
 * A channel between the processes of one machine, through a file that each of them maps into its
 * memory. Any process may be killed at any moment, and the others go on.
 *
 * <pre>{@code
 * Path file = Path.of("orders");
 * // In one process. The file has one lane of 1 MiB.
 * try (MappedChannel channel = MappedChannel.open(file, 1 << 20, 1)) {
 *   channel.sender(Codec.UTF_8).send("two apples");
 * }
 * // In another process, at the same time or later.
 * try (MappedChannel channel = MappedChannel.open(file, 1 << 20, 1)) {
 *   System.out.println(channel.receiver(Codec.UTF_8).receive()); // two apples
 * }
 * }</pre>
 *
 * <p>Each sender has a <i>lane</i> of its own, which is a first-in, first-out ring buffer of bytes,
 * so a sender that stops holds up no other. There is one receiver at a time, and it takes one
 * message from each lane in turn. The senders and the receiver support timeouts, batches, streams,
 * select and futures, as those of any channel do.
 *
 * <p>An object of this class is a handle on the file, and any thread may call its methods. Open the
 * file once and keep the handle, because only the garbage collector undoes a mapping. For speed,
 * put the file where it is never written to a disk, such as in {@code /dev/shm}.
 *
 * <h2>When a process dies</h2>
 *
 * <p>If a sender is killed, every send that had returned is delivered whole, and a send that was
 * under way is delivered whole or not at all. Another sender can then take the lane. If the
 * receiver is killed, another can take over, as {@link #receiver} describes. For power cuts, see
 * {@link #force}.
 *
 * <p>A process counts as dead only when the operating system has dropped its locks on the file. No
 * timeout is involved, so a process that is merely stopped keeps its place, and can go on later.
 * But a process loses those locks when it closes any descriptor of the file, so <b>do not read,
 * copy or otherwise open the file in a process that uses it</b>. Opening it several times through
 * this class is safe.
 *
 * <h2>When the file is damaged</h2>
 *
 * <p>If the file is truncated, replaced or deleted while it is in use, sends and receives throw
 * {@link UncheckedIOException}, usually within a second. A busy sender may first complete some more
 * sends, and the receiver first gets what a deleted file still holds. If the file is truncated in
 * the middle of a call, the thread may get an {@link InternalError} soon after that call, but the
 * JVM does not crash.
 *
 * <p>If the file's header or a lane's pointer is damaged, opening the file or taking a sender or
 * receiver throws {@link IOException}, and calls on those already taken throw {@code
 * UncheckedIOException}. The file must then be replaced. Damage that leaves a plausible pointer
 * cannot be detected.
 *
 * <h2>Waiting</h2>
 *
 * <p>A call that must wait spins briefly, and then sleeps on a Unix-domain socket, through which
 * the other side wakes it. It also checks the file now and then, in case its peer died just before
 * waking it. The sockets lie beside the file, under names that begin with {@code .bchan-}. If the
 * folder cannot hold a socket, waiters poll instead. A process that exits without closing its
 * handle leaves its socket behind, until another process takes its place or the file is made again.
 * All processes must reach the file by one name, or by symbolic links to it, and not by hard links.
 *
 * <p>A blocking call needs no other thread. The first select or pending future starts one daemon
 * thread for the whole JVM, named {@code bchan-wakeups}, which ends when the channels that it
 * serves have been closed.
 *
 * @since 0.2.0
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
   * Makes the file, or joins it if it exists. If the process is killed while making it, there is
   * either a whole file or none. All the file's blocks are written at once, so a full disk is
   * reported here, though a copy-on-write file system such as Btrfs may need more room later.
   *
   * <p>A new file can be read and written by its owner only, and is never made through a symbolic
   * link. To share it with other users, change its permissions before anyone waits on it, since the
   * sockets copy them. Those users also need to write to the folder, or their waiters poll. An
   * existing file is joined whoever made it, so use a folder to which only trusted users can write.
   *
   * @param bytesPerSender the size of each lane, from 64 to 2^30. A message takes its own length
   *     plus 12 bytes, rounded up to a multiple of 4
   * @param senders the number of lanes, from 1 to 1024. The whole file must be under 2 GiB
   * @throws IllegalArgumentException if the size or the number of lanes is out of range
   * @throws IOException if the file cannot be made, has another size or number of lanes, is of
   *     another kind or version, or is damaged. A file that exists is left as it was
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
   * Joins a file that exists, whatever the size and number of its lanes.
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
   * Takes a free lane, and returns its sender, which is for one thread at a time. Sending a message
   * that is longer than {@link #largestMessage} throws {@link IllegalArgumentException}.
   *
   * <p>There are two ways to stop sending. {@link Sender#close} ends the lane for good. The channel
   * ends when every lane has ended, including any that no sender has yet taken, and it then stays
   * so until you delete the file. {@linkplain #close Closing this handle} only leaves, and the next
   * sender goes on in the same lane.
   *
   * @throws IOException if every lane is in use or has ended, or the file is damaged
   */
  public <T> Sender<T> sender(Codec<T> codec) throws IOException {
    Objects.requireNonNull(codec, "codec");
    return add(() -> MappedSender.onFreeLane(file, codec));
  }

  /**
   * Returns the channel's receiver, which is for one thread at a time. It starts where the previous
   * receiver stopped.
   *
   * <p>{@link Receiver#receiveEach} removes a message from the file only after its action has
   * returned. If the action throws, if the process dies in it, or if this handle is closed during
   * it, the message is received again, unless the action has itself received another. Every other
   * receive removes its messages as it returns them. {@link Receiver#receiveBatch} may wake for
   * each message.
   *
   * <p>If a receive finds a message that is damaged, or was lost in a power cut, it throws {@link
   * UncheckedIOException}, and the next receive goes on after the damage.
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

  /** Returns the most bytes that a message may have, which is a little under half of a lane. */
  public int largestMessage() {
    checkOpen();
    return new Lane(file, file.header, 0).largestMessage();
  }

  /**
   * Writes the file to the disk, so that whatever any process has sent before this call survives a
   * power cut.
   *
   * <p>After a power cut, later messages may be lost, and messages that were received after this
   * call may be received again. No message is delivered torn. But in place of a lost message there
   * may come a whole one that was written to the same place earlier and then given up. Recovery
   * assumes that the disk writes each sector whole.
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
   * become free for others to take. Calls on this handle, its senders and its receiver then throw
   * {@link IllegalStateException}, even those that are already waiting. Closing again does nothing.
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
