package io.bchan.explorer.internal.guest;

import io.bchan.channel.Channel;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Forms;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Makes one thread's calls on a queue or channel, each until it succeeds, and reports them. */
@SuppressWarnings("unchecked") // The message type has been matched to the queue.
public final class QueueDriver {
  private static final long TIMEOUT_MICROS = 1;

  private QueueDriver() {}

  /**
   * Runs one thread's script.
   *
   * @param script pairs of a form and a number of messages
   * @param first the number of the thread's first message
   * @param type the messages' type: I, J, L for String, or R for Runnable
   */
  public static void run(Object queue, int[] script, int first, char type)
      throws InterruptedException {
    int next = first;
    int done = 0;
    for (int i = 0; i < script.length; i += 2) {
      int form = script[i];
      for (int left = script[i + 1]; left > 0; ) {
        Vm.turn(done);
        int wanted = form % Forms.RECEIVES >= Forms.TRY_SOME ? left : 1;
        int moved =
            form < Forms.RECEIVES
                ? send(queue, form, next, wanted, type)
                : receive(queue, form, wanted);
        next += form < Forms.RECEIVES ? moved : 0;
        done += moved;
        left -= moved;
      }
    }
  }

  /** Looks once more when every message has been received. */
  public static void pollOnceMore(Object queue) throws InterruptedException {
    receive(queue, Forms.RECEIVES + Forms.TRY, 1);
  }

  private static int send(Object queue, int form, int first, int count, char type)
      throws InterruptedException {
    Vm.report(Event.CALL, form, first << 16 | count);
    int sent;
    if (form >= Forms.TRY_SOME) {
      Object[] batch = new Object[count];
      for (int i = 0; i < count; i++) {
        batch[i] = message(first + i, type);
      }
      Channel<Object> channel = (Channel<Object>) queue;
      sent =
          form == Forms.TRY_SOME
              ? channel.trySendSome(batch, 0, count)
              : channel.sendSome(batch, 0, count);
    } else {
      sent = sendOne(queue, form, message(first, type)) ? 1 : 0;
    }
    Vm.report(Event.RETURN, form, sent);
    return sent;
  }

  private static boolean sendOne(Object queue, int form, Object message)
      throws InterruptedException {
    if (queue instanceof Queue) {
      if (form == Forms.WAIT) {
        ((BlockingQueue<Object>) queue).put(message);
        return true;
      }
      return form == Forms.TRY
          ? ((Queue<Object>) queue).offer(message)
          : ((BlockingQueue<Object>) queue).offer(message, TIMEOUT_MICROS, TimeUnit.MICROSECONDS);
    }
    Channel<Object> channel = (Channel<Object>) queue;
    if (form == Forms.WAIT) {
      channel.send(message);
      return true;
    }
    return form == Forms.TRY ? channel.trySend(message) : channel.send(message, timeout());
  }

  private static int receive(Object queue, int form, int count) throws InterruptedException {
    Vm.report(Event.CALL, form, count);
    int received;
    if (form >= Forms.RECEIVES + Forms.TRY_SOME) {
      Object[] batch = new Object[count];
      Channel<Object> channel = (Channel<Object>) queue;
      received =
          form == Forms.RECEIVES + Forms.TRY_SOME
              ? channel.tryReceiveSome(batch, 0, count)
              : channel.receiveSome(batch, 0, count);
      for (int i = 0; i < received; i++) {
        Vm.report(Event.RECEIPT, form, numberOf(batch[i]));
      }
    } else {
      Object message = receiveOne(queue, form - Forms.RECEIVES);
      received = message == null ? 0 : 1;
      if (message != null) {
        Vm.report(Event.RECEIPT, form, numberOf(message));
      }
    }
    Vm.report(Event.RETURN, form, received);
    return received;
  }

  private static @Nullable Object receiveOne(Object queue, int form) throws InterruptedException {
    if (queue instanceof Queue<?> plain) {
      if (form == Forms.TRY) {
        return plain.poll();
      }
      BlockingQueue<?> blocking = (BlockingQueue<?>) queue;
      return form == Forms.WAIT
          ? blocking.take()
          : blocking.poll(TIMEOUT_MICROS, TimeUnit.MICROSECONDS);
    }
    Channel<?> channel = (Channel<?>) queue;
    if (form == Forms.TRY) {
      return channel.tryReceive();
    }
    return form == Forms.WAIT ? channel.receive() : channel.receive(timeout());
  }

  private static Duration timeout() {
    return Duration.ofNanos(TIMEOUT_MICROS * 1000);
  }

  public static Object message(int number, char type) {
    if (type == 'R') {
      return new Job(number);
    }
    if (type == 'J') {
      return (long) number;
    }
    return type == 'I' ? Integer.valueOf(number) : Integer.toString(number);
  }

  public static int numberOf(@Nullable Object message) {
    if (message instanceof Job job) {
      return job.number;
    }
    if (message instanceof Number number) {
      return number.intValue();
    }
    return message instanceof String text && text.matches("\\d{1,5}")
        ? Integer.parseInt(text)
        : Event.FOREIGN;
  }
}
