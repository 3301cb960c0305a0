package io.bchan.explorer.shipped;

import static io.bchan.explorer.shipped.ChannelScenarios.untilEnded;

import io.bchan.channel.Channel;
import io.bchan.explorer.Action;
import io.bchan.explorer.Scenario;
import io.bchan.explorer.shipped.ChannelScenarios.Run;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** A close of a lock-free channel whose thread stops for good before it has told anyone. */
final class StoppedCloser {
  private StoppedCloser() {}

  /** Does as much of a close as puts END in the tail. Whoever meets that must do the rest. */
  static void seal(Channel<?> channel) throws ReflectiveOperationException {
    Field field = channel.getClass().getDeclaredField("list");
    field.setAccessible(true);
    Object list = field.get(channel);
    Method seal = list.getClass().getDeclaredMethod("seal");
    seal.setAccessible(true);
    seal.invoke(list);
  }

  /** A send that is refused finishes the close, and so must wake the sender that waits. */
  static Scenario againstAWaitingSender(ChannelScenarios channels) {
    Action<Run> other =
        run -> {
          seal(run.ring);
          run.offer(1);
        };
    return channels
        .unordered(1, 1)
        .thread("sender", untilEnded(run -> run.send(1)))
        .thread("other", untilEnded(other));
  }
}
