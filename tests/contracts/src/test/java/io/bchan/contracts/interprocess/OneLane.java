package io.bchan.contracts.interprocess;

import io.bchan.channel.Channel;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.contracts.fixtures.SidesAsChannel;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Lane;
import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.opentest4j.TestAbortedException;

/** A mapped channel whose one lane holds exactly N messages, of any type. */
final class OneLane<T> extends SidesAsChannel<T> {
  private static final int RECORD = 64;
  private static final int HEADER = 12;

  private final int capacity;
  private final Lane lane;

  private OneLane(Sender<T> sender, Receiver<T> receiver, int capacity, Lane lane) {
    super(sender, receiver);
    this.capacity = capacity;
    this.lane = lane;
  }

  static <T> Channel<T> create(TestFiles files, int capacity) {
    try {
      Path file = files.newFile();
      MappedChannel channel = files.add(MappedChannel.open(file, RECORD * capacity, 1));
      Codec<T> codec = new ByReference<>();
      Sender<T> sender = channel.sender(codec);
      // A lane of the public API holds at least two messages, and many tests need room for one.
      Field largest = sender.getClass().getDeclaredField("largest");
      largest.setAccessible(true);
      largest.set(sender, RECORD - HEADER);
      MappedFile mapped = MappedFile.open(file, FileKind.CHANNEL);
      mapped.release();
      return new OneLane<>(
          sender, channel.receiver(codec), capacity, new Lane(mapped, mapped.header, 0));
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot make a channel", e);
    }
  }

  @Override
  public int capacity() {
    return capacity;
  }

  @Override
  public int size() {
    return lane.backlog() / RECORD;
  }

  @Override
  public void cancel(Throwable cause) {
    throw new TestAbortedException("a mapped channel cannot be cancelled");
  }

  /** Passes a number as itself, and anything else as its place in a list. */
  private static final class ByReference<T> implements Codec<T> {
    private final List<T> sent = Collections.synchronizedList(new ArrayList<>());

    @Override
    public int size(T message) {
      return RECORD - HEADER;
    }

    @Override
    public void write(T message, ByteBuffer to) {
      if (message instanceof Integer number) {
        to.putInt(-1).putInt(number);
      } else {
        to.putInt(sent.size());
        sent.add(message);
      }
    }

    @Override
    @SuppressWarnings("unchecked") // It was sent as a T.
    public T read(ByteBuffer from) {
      int place = from.getInt();
      return place < 0 ? (T) Integer.valueOf(from.getInt()) : sent.get(place);
    }
  }
}
