package io.bchan.bakery.internal.guarded;

import io.bchan.channel.internal.AbstractChannel;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.StackProbe;
import io.bchan.channel.internal.select.Operation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A side for one thread. It calls the ring buffer directly, and signals the guarded side. */
final class SoleSide<T> implements Side<T> {
  private final AbstractChannel<T> ring;
  private final Direction direction;
  private final BlockedCalls<T> opposite;

  SoleSide(AbstractChannel<T> ring, Direction direction, BlockedCalls<T> opposite) {
    this.ring = ring;
    this.direction = direction;
    this.opposite = opposite;
  }

  @Override
  public @Nullable T tryOne(@Nullable T message) {
    opposite.prepareToNudge();
    T moved = direction.tryOne(ring, message);
    try {
      opposite.nudge();
    } catch (VirtualMachineError e) {
      // The call must report what it moved. The next one nudges again.
    }
    return moved;
  }

  @Override
  public @Nullable T awaitOne(@Nullable T message, long nanos) throws InterruptedException {
    T moved = tryOne(message);
    if (moved == null) {
      StackProbe.checkDeeper();
      if (direction == Direction.RECEIVE) {
        moved = ring.receiveWithin(nanos);
      } else if (ring.sendWithin(Objects.requireNonNull(message), nanos)) {
        moved = message;
      }
      opposite.nudge();
    }
    return moved;
  }

  @Override
  public int trySome(T[] array, int offset, int length) {
    StackProbe.check();
    opposite.prepareToNudge();
    int moved = direction.trySome(ring, array, offset, length);
    opposite.nudge();
    return moved;
  }

  @Override
  public int awaitSome(T[] array, int offset, int length, int least, long nanos)
      throws InterruptedException {
    StackProbe.checkDeeper();
    int moved =
        direction == Direction.RECEIVE
            ? ring.receiveSomeWithin(array, offset, length, least, nanos)
            : ring.sendSomeWithin(array, offset, length, nanos);
    opposite.nudge();
    return moved;
  }

  @Override
  public int run(Work work) {
    try {
      return work.run(true);
    } finally {
      opposite.nudge();
    }
  }

  @Override
  public Operation operation(@Nullable T message) {
    Operation onRing = ring.operation(direction, message);
    return Operation.of(
        onRing.waiter(),
        () -> {
          opposite.prepareToNudge();
          Object moved = onRing.attempt(false, 1);
          try {
            opposite.nudge();
          } catch (VirtualMachineError e) {
            // As in tryOne.
          }
          return moved;
        });
  }
}
