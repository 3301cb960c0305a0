package io.bchan.benchmarks.race;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;

/** A socket with buffered streams. Records have a fixed length, so they need no header. */
final class SocketLink implements Link {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;
  private final InputStream in;
  private final NumberedCodec codec;
  private final byte[] bytes;
  private final ByteBuffer record;
  private final Numbered message = new Numbered();

  SocketLink(SocketChannel socket, Trial trial) throws IOException {
    // As much room as a ring has, if the system allows it. The default slows a stream down.
    socket.setOption(StandardSocketOptions.SO_SNDBUF, Scratch.RING_BYTES);
    RecordSize size = trial.choice("size", RecordSize.class);
    out = new BufferedOutputStream(Channels.newOutputStream(socket), BUFFER_BYTES);
    in = new BufferedInputStream(Channels.newInputStream(socket), BUFFER_BYTES);
    codec = new NumberedCodec(size);
    bytes = new byte[size.bytes()];
    record = ByteBuffer.wrap(bytes);
  }

  @Override
  public void send(long number) throws IOException {
    codec.write(message.set(number), record);
    out.write(bytes);
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public long receive() throws IOException {
    if (in.readNBytes(bytes, 0, bytes.length) < bytes.length) {
      throw new EOFException("the other process has gone");
    }
    return codec.read(record).number;
  }
}
