package io.bchan.interprocess.internal.wakeup;

import io.bchan.channel.internal.SlowPath;
import io.bchan.channel.internal.StackProbe;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** Wakes the holders of other slots. It never blocks, and never fails. For one thread at a time. */
public final class Waker {
  private static final SlowPath<Waker, Boolean, RuntimeException> WAKE =
      (waker, none, slot) -> waker.signal((int) slot);

  static { // See StackProbe: loads what a wake-up needs.
    SlowPath.call((subject, none, zero) -> subject, "", null, 0);
    StackProbe.check();
    try {
      SocketChannel.open(StandardProtocolFamily.UNIX).close();
    } catch (IOException | UnsupportedOperationException e) {
      // Then nobody listens either, and waiters poll.
    }
  }

  private final SocketFolder sockets;
  private final @Nullable SocketChannel[] connections;
  private final ByteBuffer oneByte = ByteBuffer.allocate(1);

  /** Connects to nobody yet. */
  public Waker(SocketFolder sockets, int slots) {
    this.sockets = sockets;
    connections = new SocketChannel[slots];
  }

  /** Writes a byte to the slot's socket. If that cannot be done, its waiter's recheck must do. */
  public void wake(int slot) {
    boolean unused = SlowPath.call(WAKE, this, null, slot);
  }

  private boolean signal(int slot) {
    try {
      StackProbe.checkDeeper(); // An overflow inside the JDK's socket could leave its lock held.
      SocketChannel known = connections[slot];
      if (known == null || !write(known)) {
        SocketFolder.closeQuietly(known); // Its listener has gone, and may have a successor.
        SocketChannel fresh = SocketChannel.open(StandardProtocolFamily.UNIX);
        connections[slot] = fresh;
        fresh.configureBlocking(false); // Then an interrupt does not close it either.
        sockets.connect(fresh, slot); // A new connection is a wake-up by itself.
      }
    } catch (IOException | UnsupportedOperationException | VirtualMachineError | LinkageError e) {
      // The change has been made, so the call must return as usual.
    }
    return true;
  }

  /** If the socket is full nothing is written, but then it holds a wake-up already. */
  private boolean write(SocketChannel connection) {
    try {
      return connection.isConnected() && connection.write(oneByte.clear()) >= 0;
    } catch (IOException e) {
      return false;
    }
  }

  /** Closes the connections. */
  public void close() {
    for (SocketChannel connection : connections) {
      SocketFolder.closeQuietly(connection);
    }
  }
}
