package io.bchan.benchmarks.queues;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import kotlin.coroutines.EmptyCoroutineContext;
import kotlinx.coroutines.BuildersKt;
import kotlinx.coroutines.channels.BufferOverflow;
import kotlinx.coroutines.channels.Channel;
import kotlinx.coroutines.channels.ChannelKt;
import kotlinx.coroutines.channels.ChannelResult;
import org.jspecify.annotations.Nullable;

/**
 * Kotlin's Channel, as a thread uses it: a waiting form tries first, and only then pays for
 * runBlocking. The try forms have names that Java cannot spell.
 */
final class KotlinCalls {
  private static final MethodHandle TRY_SEND = find("trySend-JP2dKIU", Object.class);
  private static final MethodHandle TRY_RECEIVE = find("tryReceive-PtdJZtk");

  private KotlinCalls() {}

  private static MethodHandle find(String name, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findVirtual(Channel.class, name, methodType(Object.class, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Kotlin's Channel has no " + name, e);
    }
  }

  static Channel<Message> open(int capacity) {
    return ChannelKt.Channel(capacity, BufferOverflow.SUSPEND, null);
  }

  static boolean offer(Channel<Message> channel, Message message) {
    try {
      return !((Object) TRY_SEND.invokeExact(channel, (Object) message)
          instanceof ChannelResult.Failed);
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static @Nullable Message poll(Channel<Message> channel) {
    try {
      return (Object) TRY_RECEIVE.invokeExact(channel) instanceof Message message ? message : null;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static void put(Channel<Message> channel, Message message) throws InterruptedException {
    if (!offer(channel, message)) {
      BuildersKt.<kotlin.Unit>runBlocking(
          EmptyCoroutineContext.INSTANCE, (scope, then) -> channel.send(message, then));
    }
  }

  static Message take(Channel<Message> channel) throws InterruptedException {
    Message message = poll(channel);
    return message != null
        ? message
        : BuildersKt.<Message>runBlocking(
            EmptyCoroutineContext.INSTANCE, (scope, then) -> channel.receive(then));
  }
}
