package io.bchan.contracts.channel;

import static io.bchan.contracts.fixtures.Checks.fill;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.fixtures.Kind;
import org.junit.jupiter.api.extension.ExtendWith;

/** What each part of the contract suite needs: the kind of channel under test. */
@ExtendWith(Call.Cleanup.class)
public interface Subject {
  Kind kind();

  /** Returns an empty channel. */
  default Channel<Integer> channel(int capacity) {
    return kind().create(capacity);
  }

  /** Returns a channel that holds 0, 1 ... count - 1. */
  default Channel<Integer> holding(int capacity, int count) {
    return fill(channel(capacity), count);
  }
}
