package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.interprocess.internal.file.FileHeader;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.Storage;
import io.bchan.interprocess.internal.lane.Lane;
import io.bchan.interprocess.internal.lane.LaneReader;
import io.bchan.interprocess.internal.lane.LaneWriter;
import io.bchan.interprocess.internal.lane.Payload;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Heap and direct buffers, through their own methods, VarHandles and Unsafe. */
class BuffersTest {
  private static final VarHandle INT =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle LONG =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static ThreadScenario<ByteBuffer> direct() {
    return Scenario.of(() -> ByteBuffer.allocateDirect(32));
  }

  private static void mixes(ByteBuffer buffer) {
    buffer.putLong(0, 0x0102030405060708L).putDouble(9, 1.5).putChar(18, '\uffee');
    assert (int) INT.getAndAdd(buffer, 4, 0x1FF) == 0x05060708;
    assert buffer.get(4) == 5 && buffer.getShort(6) == 0x0907;
    assert INT.compareAndSet(buffer, 0, 0x01020304, -2) && buffer.get(0) == -1;
    buffer.put(3, (byte) 0);
    assert (long) LONG.getVolatile(buffer, 0) == 0x0709060500FFFFFFL;
    int[] numbers = new int[2];
    buffer.asIntBuffer().get(numbers);
    assert numbers[0] == -256 && buffer.getDouble(9) == 1.5 && buffer.getChar(18) == '\uffee';
  }

  private static Scenario passing(boolean ordered) {
    return direct()
        .thread(
            "writes",
            b -> {
              b.putLong(8, 7);
              if (ordered) {
                INT.setRelease(b, 0, 256);
              } else {
                INT.setOpaque(b, 0, 256);
              }
            })
        .thread(
            "reads",
            b -> {
              assert (int) INT.getAcquire(b, 0) != 256 || b.getLong(8) == 7;
            });
  }

  @TestFactory
  Stream<DynamicTest> accesses() {
    Action<ByteBuffer> adds = b -> INT.getAndAdd(b, 0, 200);
    Action<ByteBuffer> bumps = b -> INT.setVolatile(b, 0, (int) INT.getVolatile(b, 0) + 200);
    return Stream.of(
        holds("of mixed sizes", direct().thread("a", BuffersTest::mixes)),
        holds(
            "in the factory",
            Scenario.of(
                    () -> {
                      mixes(ByteBuffer.allocateDirect(32));
                      return "";
                    })
                .thread("a", s -> {})),
        holds(
            "on a thread's own buffer",
            direct().thread("a", b -> mixes(ByteBuffer.allocateDirect(32)))),
        holds(
            "to different bytes",
            direct().thread("a", b -> b.putInt(1, -1)).thread("b", b -> b.putShort(5, (short) -1))),
        fails(
            "that overlap",
            direct().thread("a", b -> b.putInt(1, -1)).thread("b", b -> b.getShort(4)),
            Fault.RACE),
        fails(
            "of which one is ordered",
            direct().thread("a", b -> INT.setVolatile(b, 0, 1)).thread("b", b -> b.get(1)),
            Fault.RACE),
        fails(
            "in bulk",
            direct().thread("a", b -> b.put(0, new byte[32])).thread("b", b -> b.get(31)),
            Fault.RACE),
        holds("with release and acquire", passing(true)),
        fails("without them", passing(false), Fault.RACE),
        holds(
            "that add",
            direct().thread("a", adds).thread("b", adds).expect("400", b -> b.getInt(0) == 400)),
        fails(
            "that lose an update",
            direct().thread("a", bumps).thread("b", bumps).expect("400", b -> b.getInt(0) == 400),
            Fault.INVARIANT),
        holds(
            "never tear a word",
            direct()
                .thread(
                    "a",
                    b -> {
                      LONG.setOpaque(b, 0, -1L);
                      LONG.setOpaque(b, 0, 1L << 40);
                    })
                .thread(
                    "b",
                    b -> {
                      long seen = (long) LONG.getOpaque(b, 0);
                      assert seen == 0 || seen == -1 || seen == 1L << 40;
                    })),
        fails(
            "but may be stale",
            direct()
                .thread(
                    "a",
                    b -> {
                      INT.setRelease(b, 0, 1);
                      INT.set(b, 8, (int) INT.getAcquire(b, 4));
                    })
                .thread(
                    "b",
                    b -> {
                      INT.setRelease(b, 4, 1);
                      INT.set(b, 12, (int) INT.getAcquire(b, 0));
                    })
                .expect("one sees the other", b -> b.getLong(8) != 0),
            Fault.INVARIANT),
        fails(
            "that are misaligned",
            direct().thread("a", b -> INT.setVolatile(b, 1, 0)),
            Fault.EXCEPTION),
        fails("beyond the limit", direct().thread("a", b -> INT.set(b, 29, 0)), Fault.EXCEPTION));
  }

  @Test
  void orderedAccessesThatBeginAtDifferentBytesAreNamed() {
    Scenario scenario =
        direct()
            .thread("a", b -> LONG.setOpaque(b, 0, -1L))
            .thread("b", b -> INT.setOpaque(b, 4, 1));
    assertThat(Explorer.create().explore(scenario).toString()).contains("Bounded", "overlap,");
  }

  private static Scenario agrona(boolean forMany, int senders) {
    Factory<RingBuffer> ring =
        () -> {
          UnsafeBuffer memory =
              new UnsafeBuffer(ByteBuffer.allocateDirect(64 + RingBufferDescriptor.TRAILER_LENGTH));
          return forMany ? new ManyToOneRingBuffer(memory) : new OneToOneRingBuffer(memory);
        };
    int each = 4 / senders;
    ThreadScenario<RingBuffer> scenario =
        Scenario.of(ring)
            .thread(
                "reads",
                r -> {
                  for (int left = each * senders; left > 0; ) {
                    left -=
                        r.read(
                            (type, bytes, at, length) -> {
                              assert bytes.getLong(at) == -type;
                            });
                  }
                });
    for (int sender = 1; sender <= senders; sender++) {
      int type = sender;
      scenario =
          scenario.thread(
              "sends " + sender,
              r -> {
                UnsafeBuffer message = new UnsafeBuffer(new byte[8]);
                message.putLong(0, -type);
                for (int left = each; left > 0; ) {
                  left -= r.write(type, message, 0, 8) ? 1 : 0;
                }
              });
    }
    return scenario;
  }

  @TestFactory
  Stream<DynamicTest> agronasRings() {
    Explorer explorer = Explorer.create().bounded(1);
    return Stream.of(
        holds("for one sender", agrona(false, 1), explorer),
        fails("given two", agrona(false, 2), explorer, Fault.RACE),
        holds("for many", agrona(true, 2), explorer));
  }

  @Test
  void aRaceOnAWideAccessNamesEachPlaceOnce() {
    Scenario scenario = direct().thread("a", b -> b.putLong(0, -1)).thread("b", b -> b.getInt(4));
    assertThat(Explorer.create().explore(scenario).summary().split("BuffersTest.java")).hasSize(3);
  }

  /** Makes the accesses that a mapped file does, unless its stores are to be too weak. */
  private record InABuffer(ByteBuffer bytes, boolean weak) implements Storage {
    @Override
    public int getInt(int at) {
      return bytes.getInt(at);
    }

    @Override
    public long getLong(int at) {
      return bytes.getLong(at);
    }

    @Override
    public void get(int at, byte[] to, int length) {
      bytes.get(at, to, 0, length);
    }

    @Override
    public void putInt(int at, int value) {
      bytes.putInt(at, value);
    }

    @Override
    public void putLong(int at, long value) {
      bytes.putLong(at, value);
    }

    @Override
    public void put(int at, byte[] from, int length) {
      bytes.put(at, from, 0, length);
    }

    @Override
    public long getVolatile(int at) {
      return (long) LONG.getVolatile(bytes, at);
    }

    @Override
    public void setVolatile(int at, long value) {
      if (weak) {
        LONG.setOpaque(bytes, at, value);
      } else {
        LONG.setVolatile(bytes, at, value);
      }
    }

    @Override
    public UncheckedIOException damage(String what) {
      throw new AssertionError(what);
    }
  }

  private static Scenario lane(boolean weak) {
    int[] lengths = {20, 9, 17, 0, 20};
    return Scenario.of(
            () ->
                new Lane(
                    new InABuffer(ByteBuffer.allocateDirect(1280), weak),
                    new FileHeader(FileKind.CHANNEL, 1, 64, -1),
                    0))
        .thread(
            "sends",
            lane -> {
              LaneWriter writer = new LaneWriter(lane);
              Payload payload = new Payload();
              for (int length : lengths) {
                while (!writer.hasRoom(length)) {}
                payload.resize(length);
                Arrays.fill(payload.buffer().array(), 0, length, (byte) length);
                writer.write(payload);
                writer.publish();
              }
            })
        .thread(
            "receives",
            lane -> {
              LaneReader reader = new LaneReader(lane);
              Payload payload = new Payload();
              for (int length : lengths) {
                while (!reader.hasRecord()) {}
                assert reader.read(payload) && payload.buffer().remaining() == length;
                reader.publish();
              }
            });
  }

  @TestFactory
  Stream<DynamicTest> aMappedChannelsLane() {
    return Stream.of(
        holds("as it is", lane(false)), fails("with opaque pointers", lane(true), Fault.RACE));
  }
}
