package io.bchan.channel.internal.select;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.channel.internal.Defaults;
import io.bchan.channel.internal.Direction;
import io.bchan.channel.internal.waiting.Polling;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one select's clauses: those that park for this library's channels, and poll for others. */
final class ClauseFactory<R extends @Nullable Object> {
  /** What all the polled clauses wait for, if there are any. */
  @Nullable Polling polling;

  long made;

  @SuppressWarnings("unchecked") // The action is given what the receiver returned.
  <T> Clause<R> receive(Receiver<T> from, Function<? super T, ? extends R> then) {
    Function<Object, ? extends R> action = (Function<Object, ? extends R>) then;
    if (from instanceof Selectable<?> channel) {
      return make(channel, Direction.RECEIVE, channel.operation(Direction.RECEIVE, null), action);
    }
    return make(null, Direction.RECEIVE, Operation.of(polling(), from::tryReceive), action);
  }

  <T> Clause<R> send(Sender<T> to, T message, Supplier<? extends R> then) {
    Function<Object, R> action = sent -> then.get();
    Selectable<T> channel = Senders.channelOf(to);
    if (channel != null) {
      return make(channel, Direction.SEND, Senders.operation(to, message), action);
    }
    Operation send = Operation.of(polling(), () -> to.trySend(message) ? message : null);
    return make(null, Direction.SEND, send, action);
  }

  Clause<R> close(Receiver<?> from, Supplier<? extends R> then) {
    Function<Object, R> action = none -> then.get();
    if (from instanceof Selectable<?> channel) {
      CloseWaiter waiter = new CloseWaiter(channel);
      return make(channel, null, new CloseOperation(waiter, waiter::check), action);
    }
    return make(
        null, null, new CloseOperation(polling(), () -> Defaults.checkNotSpent(from)), action);
  }

  private Polling polling() {
    if (polling == null) {
      polling = new Polling();
    }
    return polling;
  }

  private Clause<R> make(
      @Nullable Selectable<?> channel,
      @Nullable Direction direction,
      Operation operation,
      Function<Object, ? extends R> action) {
    return new Clause<R>(channel, direction, operation, action, made++);
  }
}
