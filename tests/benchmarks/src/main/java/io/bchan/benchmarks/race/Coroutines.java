package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import kotlin.ResultKt;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.CoroutineContext;
import kotlin.coroutines.intrinsics.IntrinsicsKt;
import kotlin.coroutines.jvm.internal.ContinuationImpl;
import kotlinx.coroutines.Dispatchers;
import kotlinx.coroutines.channels.Channel;
import kotlinx.coroutines.selects.SelectImplementation;

/** Senders and a selecting receiver, written out as Kotlin's compiler would make them. */
final class Coroutines {
  private static final Object SUSPENDED = IntrinsicsKt.getCOROUTINE_SUSPENDED();
  private static final int STRETCH = 64;

  private final List<Channel<Message>> channels = new ArrayList<>();
  private final CoroutineContext dispatcher;

  /** Each coroutine's tally, or its failure. */
  private final BlockingQueue<Object> results = new LinkedBlockingQueue<>();

  /** If {@code serial}, one coroutine runs at a time, which spares them all contention. */
  @SuppressWarnings("unchecked") // The trial's kind is Kotlin's channel.
  Coroutines(Supplier<Object> queues, int senders, boolean serial) {
    for (int i = 0; i < senders; i++) {
      channels.add((Channel<Message>) queues.get());
    }
    dispatcher =
        serial
            ? Dispatchers.getDefault().limitedParallelism(1, "serial")
            : Dispatchers.getDefault();
  }

  void fanIn(Slice slice, Tally tally) throws InterruptedException {
    new Selecting().intercepted().resumeWith(Unit.INSTANCE);
    for (Channel<Message> channel : channels) {
      new Sending(channel, slice).intercepted().resumeWith(Unit.INSTANCE);
    }
    for (int i = 0; i <= channels.size(); i++) {
      Object result = results.take();
      ResultKt.throwOnFailure(result);
      tally.add((Tally) result);
    }
  }

  private Continuation<Object> reporting() {
    return new Continuation<>() {
      @Override
      public CoroutineContext getContext() {
        return dispatcher;
      }

      @Override
      public void resumeWith(Object result) {
        results.add(result);
      }
    };
  }

  @SuppressWarnings("serial") // Never serialised.
  private final class Sending extends ContinuationImpl {
    private final Channel<Message> channel;
    private final Slice slice;
    private final Tally tally = new Tally();
    private boolean ended;

    Sending(Channel<Message> channel, Slice slice) {
      super(reporting());
      this.channel = channel;
      this.slice = slice;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    protected Object invokeSuspend(Object resumedWith) {
      ResultKt.throwOnFailure(resumedWith);
      while (!ended) {
        long value = tally.sent % STRETCH;
        ended = value == 0 && tally.sent > 0 && slice.isOver();
        tally.sent(ended ? 0 : 1, value);
        if (channel.send(ended ? Messages.END : new Message(value), this) == SUSPENDED) {
          return SUSPENDED;
        }
      }
      return tally;
    }
  }

  @SuppressWarnings("serial") // Never serialised.
  private final class Selecting extends ContinuationImpl {
    private final Tally tally = new Tally();
    private int ends;

    Selecting() {
      super(reporting());
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    protected Object invokeSuspend(Object resumedWith) {
      ResultKt.throwOnFailure(resumedWith);
      for (Object got = resumedWith; got != SUSPENDED; got = select()) {
        if (got == Messages.END) {
          if (++ends == channels.size()) {
            return tally;
          }
        } else if (got instanceof Message message) {
          tally.received(1, message.value());
        }
      }
      return SUSPENDED;
    }

    /** The biased select, which is the faster: it need not give the clauses turns. */
    private Object select() {
      var select = new SelectImplementation<Object>(getContext());
      for (Channel<Message> channel : channels) {
        select.<Message>invoke(channel.getOnReceive(), (message, then) -> message);
      }
      return Objects.requireNonNull(select.doSelect(this));
    }
  }
}
