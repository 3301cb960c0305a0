package io.bchan.contracts.generated;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.buffer.internal.lockfree.TinySegments;
import io.bchan.channel.BChan;
import io.bchan.channel.Channel;
import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.WaitStrategy;
import io.bchan.contracts.fixtures.EqualIf;
import io.bchan.contracts.fixtures.Kind;
import java.util.List;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Options;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.StressOptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lincheck looks for a concurrent history of a channel that no sequence of BChan steps explains.
 */
@Tag("lincheck")
public class LinearizabilityTest {
  private static final int CAPACITY = 2;

  /** The sequential specification: BChan, and a flag for the close. */
  public static class Specification {
    private BChan<Integer> state = BChan.of(CAPACITY, List.of());
    private boolean closed;

    public boolean trySend(int message) {
      if (closed) {
        throw new ChannelClosedException();
      }
      BChan<Integer> offered =
          new BChan<>(CAPACITY, state.in().append(message), state.ch(), state.out());
      if (offered.canSend()) {
        state = offered.send();
      }
      return offered.canSend();
    }

    public Integer tryReceive() {
      if (state.canReceive()) {
        state = state.receive();
        return state.out().last();
      }
      if (closed) {
        throw new ChannelClosedException();
      }
      return null;
    }

    public void close() {
      closed = true;
    }

    public boolean remove(int parity) {
      var before = state.ch();
      state =
          new BChan<>(CAPACITY, state.in(), before.removeFirst(m -> m % 2 == parity), state.out());
      return state.ch().size() < before.size();
    }
  }

  /** The calls under test. Each subclass says which may run in parallel. */
  abstract static class Calls {
    final Channel<Integer> channel;

    Calls(Channel<Integer> channel) {
      this.channel = channel;
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class Ring extends Calls {
    public Ring() {
      super(Kind.FGBBUF.create(CAPACITY, WaitStrategy.PARK));
    }

    @Operation(nonParallelGroup = "sender")
    public boolean trySend(@Param(name = "message") int message) {
      return channel.trySend(message);
    }

    @Operation(nonParallelGroup = "sender", runOnce = true)
    public void close() {
      channel.close();
    }

    @Operation(nonParallelGroup = "receiver")
    public Integer tryReceive() {
      return channel.tryReceive();
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class Mpsc extends Calls {
    public Mpsc() {
      this(Kind.MPSC.create(CAPACITY, WaitStrategy.SPIN_THEN_PARK));
    }

    Mpsc(Channel<Integer> channel) {
      super(channel);
    }

    @Operation
    public boolean trySend(@Param(name = "message") int message) {
      return channel.trySend(message);
    }

    @Operation(runOnce = true)
    public void close() {
      channel.close();
    }

    @Operation(nonParallelGroup = "receiver")
    public Integer tryReceive() {
      return channel.tryReceive();
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class Spmc extends Calls {
    public Spmc() {
      super(Kind.SPMC.create(CAPACITY, WaitStrategy.PARK));
    }

    @Operation(nonParallelGroup = "sender")
    public boolean trySend(@Param(name = "message") int message) {
      return channel.trySend(message);
    }

    @Operation(nonParallelGroup = "sender", runOnce = true)
    public void close() {
      channel.close();
    }

    @Operation
    public Integer tryReceive() {
      return channel.tryReceive();
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class Mpmc extends Calls {
    public Mpmc() {
      this(Kind.MPMC.create(CAPACITY, WaitStrategy.SPIN_THEN_PARK));
    }

    Mpmc(Channel<Integer> channel) {
      super(channel);
    }

    @Operation
    public boolean trySend(@Param(name = "message") int message) {
      return channel.trySend(message);
    }

    @Operation(runOnce = true)
    public void close() {
      channel.close();
    }

    @Operation
    public Integer tryReceive() {
      return channel.tryReceive();
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class SingleLock extends Mpmc {
    public SingleLock() {
      super(Kind.SINGLE_LOCK.create(CAPACITY, WaitStrategy.PARK));
    }
  }

  /**
   * Starts two slots before the end of a segment. The segment is short, since Lincheck takes a scan
   * of more than ten slots for a spin.
   */
  private static Channel<Integer> nearAnEnd() {
    Channel<Integer> channel = TinySegments.lockFree(CAPACITY, 4, WaitStrategy.PARK);
    for (int i = 0; i < 2; i++) {
      channel.trySend(0);
      channel.tryReceive();
    }
    return channel;
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class FreeMpsc extends Mpsc {
    public FreeMpsc() {
      super(Kind.FREE_MPSC.create(CAPACITY));
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class FreeMpmc extends Mpmc {
    public FreeMpmc() {
      super(nearAnEnd());
    }

    @Operation
    public boolean remove(@Param(gen = IntGen.class, conf = "0:1") int parity) {
      return channel
          .asQueue()
          .remove(EqualIf.passes(other -> other instanceof Integer m && m % 2 == parity));
    }
  }

  @Param(name = "message", gen = IntGen.class, conf = "1:100")
  public static class MisusedRing extends Mpmc {
    public MisusedRing() {
      super(Kind.FGBBUF.create(CAPACITY, WaitStrategy.PARK));
    }
  }

  private static void check(
      Options<?, ?> options, Class<?> calls, int threads, int scenarios, int runsOfEach) {
    options
        .threads(threads)
        .actorsPerThread(3)
        .actorsBefore(1)
        .actorsAfter(2)
        .iterations(scenarios)
        .invocationsPerIteration(runsOfEach)
        .minimizeFailedScenario(calls != MisusedRing.class)
        .sequentialSpecification(Specification.class)
        .check(calls);
  }

  @ParameterizedTest
  @ValueSource(classes = {Ring.class, Mpsc.class, Spmc.class, Mpmc.class, SingleLock.class})
  void twoThreadsAreLinearizable(Class<?> calls) {
    check(new ModelCheckingOptions(), calls, 2, 10, 100);
  }

  /** The search also stops each thread, and fails if another then blocks or spins. */
  @ParameterizedTest
  @ValueSource(classes = {FreeMpsc.class, FreeMpmc.class})
  void twoThreadsAreLinearizableAndObstructionFree(Class<?> calls) {
    check(new ModelCheckingOptions().checkObstructionFreedom(true), calls, 2, 10, 100);
  }

  @Test
  void theSameSearchCatchesALock() {
    assertThatThrownBy(() -> twoThreadsAreLinearizableAndObstructionFree(Mpmc.class))
        .hasMessageContaining("The algorithm should be non-blocking");
  }

  @Test
  void theSameSearchCatchesARingSharedByTwoSenders() {
    assertThatThrownBy(() -> check(new ModelCheckingOptions(), MisusedRing.class, 2, 10, 100))
        .hasMessageContaining("Invalid execution results");
  }

  @Tag("long")
  @Timeout(900)
  @ParameterizedTest
  @ValueSource(classes = {Mpsc.class, Spmc.class, Mpmc.class, SingleLock.class, FreeMpmc.class})
  void threeThreadsAreLinearizable(Class<?> calls) {
    check(new ModelCheckingOptions(), calls, 3, 20, 500);
    check(new StressOptions(), calls, 3, 20, 1000);
  }
}
