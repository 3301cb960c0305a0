package io.bchan.bakery;

import io.bchan.channel.internal.AbstractChannel;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The four calls that can block, as {@link Request}s. Once a call is carried out, nothing here
 * makes a call that could overflow the stack and lose its result.
 */
final class Requests {
  /** One for all channels. Made with the first, so that no initialiser runs inside a call. */
  static final Requests SHARED = new Requests();

  private final Spare<Send<?>> sends = new Spare<>(Send::new);
  private final Spare<Receive<?>> receives = new Spare<>(Receive::new);
  private final Spare<Batch<?>> batchSends = new Spare<>(SendSome::new);
  private final Spare<Batch<?>> batchReceives = new Spare<>(ReceiveSome::new);

  private Requests() {}

  <T> boolean send(Side<T> side, T message, long nanos) throws InterruptedException {
    @SuppressWarnings("unchecked") // Between calls it holds nothing.
    Send<T> request = (Send<T>) sends.get();
    request.message = message;
    try {
      return side.await(request, nanos);
    } finally {
      request.message = null;
    }
  }

  <T> @Nullable T receive(Side<T> side, long nanos) throws InterruptedException {
    @SuppressWarnings("unchecked") // Between calls it holds nothing.
    Receive<T> request = (Receive<T>) receives.get();
    try {
      return side.await(request, nanos) ? request.message : null;
    } finally {
      request.message = null;
    }
  }

  <T> int sendSome(Side<T> side, T[] source, int offset, int length, long nanos)
      throws InterruptedException {
    return moveSome(batchSends, side, source, offset, length, 1, nanos);
  }

  <T> int receiveSome(Side<T> side, T[] target, int offset, int length, int least, long nanos)
      throws InterruptedException {
    return moveSome(batchReceives, side, target, offset, length, least, nanos);
  }

  private static <T> int moveSome(
      Spare<Batch<?>> spare, Side<T> side, T[] array, int offset, int length, int least, long nanos)
      throws InterruptedException {
    @SuppressWarnings("unchecked") // Between calls it holds nothing.
    Batch<T> request = (Batch<T>) spare.get();
    request.array = array;
    request.offset = offset;
    request.length = length;
    request.least = least;
    try {
      return side.await(request, nanos) ? request.moved : 0;
    } finally {
      request.array = null;
    }
  }

  /**
   * Each thread's request of one kind, reused so that waiting allocates nothing until there has
   * been a collection. The thread holds only the JDK's own objects strongly, so it keeps neither a
   * message nor this library's class loader alive.
   */
  private static final class Spare<R extends Request<?>> {
    @SuppressWarnings("ThreadLocalUsage") // There are only the four in SHARED.
    private final ThreadLocal<WeakReference<R>> own = new ThreadLocal<>();

    private final Supplier<R> maker;

    Spare(Supplier<R> maker) {
      this.maker = maker;
    }

    R get() {
      WeakReference<R> kept = own.get();
      R request = kept == null ? null : kept.get();
      if (request == null || request.gone) {
        request = maker.get();
        own.set(new WeakReference<>(request));
      }
      return request;
    }
  }

  private static final class Send<T> extends Request<T> {
    @Nullable T message;

    @Override
    boolean attempt(AbstractChannel<T> ring) {
      return ring.trySend(Objects.requireNonNull(message));
    }

    @Override
    boolean awaitIn(AbstractChannel<T> ring, long nanos) throws InterruptedException {
      return ring.sendWithin(Objects.requireNonNull(message), nanos);
    }
  }

  private static final class Receive<T> extends Request<T> {
    @Nullable T message;

    @Override
    boolean attempt(AbstractChannel<T> ring) {
      message = ring.tryReceive();
      return message != null;
    }

    @Override
    boolean awaitIn(AbstractChannel<T> ring, long nanos) throws InterruptedException {
      message = ring.receiveWithin(nanos);
      return message != null;
    }
  }

  /** A batch of at least one. */
  private abstract static class Batch<T> extends Request<T> {
    T @Nullable [] array;
    int offset;
    int length;
    int least;
    int moved;
  }

  private static final class SendSome<T> extends Batch<T> {
    @Override
    boolean attempt(AbstractChannel<T> ring) {
      moved = ring.trySendSome(Objects.requireNonNull(array), offset, length);
      return moved > 0;
    }

    @Override
    boolean awaitIn(AbstractChannel<T> ring, long nanos) throws InterruptedException {
      moved = ring.sendSomeWithin(Objects.requireNonNull(array), offset, length, nanos);
      return moved > 0;
    }
  }

  private static final class ReceiveSome<T> extends Batch<T> {
    @Override
    boolean attempt(AbstractChannel<T> ring) {
      moved = ring.tryReceiveSome(Objects.requireNonNull(array), offset, length);
      return moved > 0;
    }

    @Override
    boolean awaitIn(AbstractChannel<T> ring, long nanos) throws InterruptedException {
      moved = ring.receiveSomeWithin(Objects.requireNonNull(array), offset, length, least, nanos);
      return moved > 0;
    }
  }
}
