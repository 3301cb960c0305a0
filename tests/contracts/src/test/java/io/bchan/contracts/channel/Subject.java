package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.fill;

import io.bchan.channel.Channel;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import org.junit.jupiter.api.extension.ExtendWith;

/** What each part of the contract suite needs: the kind of channel under test. */
@ExtendWith(Call.Cleanup.class)
public interface Subject {
  Kind kind();

  /** Returns whether its capacity is limited as a ring buffer's is. */
  default boolean isRing() {
    return kind().isRing();
  }

  /** Returns an empty channel of any type. */
  default <T> Channel<T> create(int capacity) {
    return kind().create(capacity);
  }

  default <T> Channel<T> create(int capacity, WaitStrategy strategy) {
    return kind().create(capacity, strategy);
  }

  /** Returns an empty channel. */
  default Channel<Integer> channel(int capacity) {
    return create(capacity);
  }

  /** Returns a channel that holds 0, 1 ... count - 1. */
  default Channel<Integer> holding(int capacity, int count) {
    return fill(channel(capacity), count);
  }
}
