package io.bchan.interprocess.internal.wakeup;

import io.bchan.channel.internal.waiting.Timeouts;
import io.bchan.channel.internal.waiting.Waiter;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The socket on which a slot's holder is woken. It is made when the holder first sleeps. */
public final class WakeupListener {
  /*
   * A blocking call sleeps in a selector of this listener's own, so no other thread is involved. A
   * select or a future cannot do that. The first one hands the socket to WakeupThread for good, and
   * from then on every waiter parks, and is signalled by that thread.
   */

  /** How often a waiter looks at the file if there can be no socket. */
  private static final long POLL_NANOS = 5_000_000;

  private static final long MILLISECOND = 1_000_000;

  /** A selector counts in milliseconds, so a wait of under half of one is made of such parks. */
  private static final long SHORT_PARK_NANOS = 100_000;

  /** How soon a socket that could not be made is tried again. */
  private static final long RETRY_NANOS = 1000 * MILLISECOND;

  private final SocketFolder sockets;
  private final int slot;
  private final long recheckNanos;
  private final Consumer<SelectionKey> drain = this::drain;

  /** The socket, and the connections that it has accepted. */
  private final Set<SelectableChannel> channels = ConcurrentHashMap.newKeySet();

  /** Only one selector at a time has the channels, so only one thread at a time uses this. */
  private final ByteBuffer discarded = ByteBuffer.allocate(256);

  /**
   * Volatile: a waiter stores it before its last check, and a signaller loads it after a change.
   */
  private volatile @Nullable Runnable target;

  /** Volatile: a sleeper reads it without the monitor. It is null unless threads sleep in it. */
  private volatile @Nullable Selector own;

  /** The monitor guards the rest. */
  private @Nullable Runnable onWakeup;

  private @Nullable Selector shared;
  private @Nullable ServerSocketChannel server;
  private long triedAt;
  private boolean closed;

  /** A waiter looks at the file that often, since a peer may die just before it would wake it. */
  public WakeupListener(SocketFolder sockets, int slot, long recheckNanos) {
    this.sockets = sockets;
    this.slot = slot;
    this.recheckNanos = recheckNanos;
  }

  /** As {@link Waiter#register}. */
  public synchronized long register(Runnable waiting) {
    target = waiting;
    if (!listen()) {
      return POLL_NANOS;
    }
    return shared == null ? recheckNanos : Timeouts.FOREVER; // The shared thread rechecks.
  }

  /** As {@link Waiter#unregister}. */
  public void unregister() {
    target = null;
  }

  /** Makes the socket if there is none, and returns whether there is one now. */
  private boolean listen() {
    boolean due = server == null || (!server.isOpen() && System.nanoTime() - triedAt > RETRY_NANOS);
    if (due && !closed) {
      triedAt = System.nanoTime();
      try {
        server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        channels.add(server);
        sockets.bind(server, slot);
        server.configureBlocking(false);
        if (shared == null && own == null) {
          own = Selector.open();
        }
        Selector selector = Objects.requireNonNull(shared != null ? shared : own);
        registerWith(selector, server);
        if (shared != null) {
          shared.wakeup();
        }
      } catch (IOException | UnsupportedOperationException e) {
        closeChannels(); // The folder is read-only, or its file system has no sockets.
      }
    }
    return server != null && server.isOpen();
  }

  private void registerWith(Selector selector, SelectableChannel channel) throws IOException {
    boolean accepts = channel instanceof ServerSocketChannel;
    channel.register(selector, accepts ? SelectionKey.OP_ACCEPT : SelectionKey.OP_READ, this);
  }

  /** Sleeps until a wake-up or an interrupt, for at most that long. The thread has registered. */
  public void sleep(long nanos) {
    Selector selector = own;
    if (selector == null || nanos < MILLISECOND / 2) {
      LockSupport.parkNanos(this, selector == null ? nanos : Math.min(nanos, SHORT_PARK_NANOS));
      return;
    }
    try {
      selector.select(drain, (nanos - 1) / MILLISECOND + 1);
    } catch (ClosedSelectorException | IOException e) {
      // The caller looks at the file again.
    }
  }

  /** Empties a socket that is ready. It takes no monitor, since its caller holds a selector's. */
  void drain(SelectionKey key) {
    SelectableChannel channel = key.channel();
    try {
      if (channel instanceof ServerSocketChannel server) {
        accept(server, key.selector());
      } else if (((SocketChannel) channel).read(discarded.clear()) < 0) {
        drop(channel);
      }
    } catch (IOException | ClosedSelectorException e) {
      drop(channel); // Even the socket itself, which would otherwise stay ready for ever.
    }
  }

  private void accept(ServerSocketChannel server, Selector selector) throws IOException {
    SocketChannel connection = server.accept();
    if (connection != null) {
      channels.add(connection);
      try {
        connection.configureBlocking(false);
        registerWith(selector, connection);
      } catch (IOException | ClosedSelectorException e) {
        drop(connection); // Its waker connects again.
      }
      if (!server.isOpen()) {
        drop(connection);
      }
    }
  }

  private void drop(SelectableChannel channel) {
    channels.remove(channel);
    if (channel instanceof SocketChannel connection) {
      // The close takes effect only when its selector next runs. Its waker must find out at once.
      SocketFolder.closeQuietly(connection::shutdownInput);
    }
    SocketFolder.closeQuietly(channel);
  }

  /** Hands the socket to the shared thread, which also runs the action at each wake-up. */
  public synchronized void watch(Runnable action) {
    if (onWakeup == null && !closed) {
      listen();
      try {
        shared = WakeupThread.add(this);
        onWakeup = action;
        closeOwnSelector();
        for (SelectableChannel channel : channels) {
          registerWith(shared, channel);
        }
        shared.wakeup();
      } catch (IOException e) {
        closeChannels();
      }
      wakeTarget();
    }
  }

  /** Is called by the shared thread. */
  void signal() {
    Runnable action;
    synchronized (this) {
      action = onWakeup;
    }
    wakeTarget();
    if (action != null) {
      action.run();
    }
  }

  private void wakeTarget() {
    Runnable waiting = target;
    if (waiting instanceof Thread thread) {
      LockSupport.unpark(thread);
    } else if (waiting != null) {
      waiting.run();
    }
  }

  /** Removes the socket, and wakes the waiter. It must be called while the slot is still held. */
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      closeChannels();
      if (server != null) {
        SocketFolder.closeQuietly(() -> sockets.delete(slot));
      }
      WakeupThread.remove(this);
    }
    wakeTarget();
  }

  private void closeChannels() {
    closeOwnSelector();
    channels.forEach(this::drop);
  }

  /** This waits until any thread that sleeps in it has come out. */
  private void closeOwnSelector() {
    Selector selector = own;
    own = null;
    SocketFolder.closeQuietly(selector);
  }
}
