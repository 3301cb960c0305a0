package io.bchan.contracts.channel;

import io.bchan.channel.Channel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** Every way to take messages out of a channel that holds at least two. */
enum Taking {
  POLL,
  TAKE,
  TIMED_POLL,
  TRY_RECEIVE_SOME,
  RECEIVE_SOME,
  DRAIN_TWO,
  DRAIN_ALL,
  CLEAR,
  REMOVE_FIRST,
  REMOVE_SECOND,
  REMOVE_IF_EVEN,
  ITERATOR_REMOVE_SECOND;

  /** Returns what this takes from a channel that shows these messages. */
  List<Integer> choice(List<Integer> shown) {
    return switch (this) {
      case POLL, TAKE, TIMED_POLL, REMOVE_FIRST -> shown.subList(0, 1);
      case TRY_RECEIVE_SOME, RECEIVE_SOME, DRAIN_TWO -> shown.subList(0, 2);
      case DRAIN_ALL, CLEAR -> shown;
      case REMOVE_SECOND, ITERATOR_REMOVE_SECOND -> shown.subList(1, 2);
      case REMOVE_IF_EVEN -> shown.stream().filter(message -> message % 2 == 0).toList();
    };
  }

  /** Takes from a channel that should show these messages, and returns what it says has left. */
  List<Integer> from(Channel<Integer> channel, List<Integer> shown) {
    try {
      return take(channel, choice(shown));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private List<Integer> take(Channel<Integer> channel, List<Integer> choice)
      throws InterruptedException {
    BlockingQueue<Integer> queue = channel.asQueue();
    Integer[] batch = new Integer[2];
    return switch (this) {
      case POLL -> Arrays.asList(queue.poll());
      case TAKE -> List.of(queue.take());
      case TIMED_POLL -> Arrays.asList(queue.poll(1, TimeUnit.HOURS));
      case TRY_RECEIVE_SOME -> Arrays.asList(batch).subList(0, channel.tryReceiveSome(batch, 0, 2));
      case RECEIVE_SOME -> Arrays.asList(batch).subList(0, channel.receiveSome(batch, 0, 2));
      case DRAIN_TWO, DRAIN_ALL -> {
        List<Integer> sink = new ArrayList<>();
        queue.drainTo(sink, this == DRAIN_TWO ? 2 : Integer.MAX_VALUE);
        yield sink;
      }
      case CLEAR -> {
        queue.clear();
        yield choice;
      }
      case REMOVE_FIRST, REMOVE_SECOND -> queue.remove(choice.get(0)) ? choice : List.of();
      case REMOVE_IF_EVEN -> queue.removeIf(message -> message % 2 == 0) ? choice : List.of();
      case ITERATOR_REMOVE_SECOND -> {
        Iterator<Integer> iterator = queue.iterator();
        iterator.next();
        Integer second = iterator.next();
        iterator.remove();
        yield List.of(second);
      }
    };
  }
}
