package io.bchan.contracts.interprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.contracts.fixtures.Call;
import io.bchan.contracts.lock.LockContract;
import io.bchan.interprocess.FileBakeryLock;
import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both forms of the lock, with a handle for each thread. tests/crashes has real processes. */
class FileBakeryLockTest {
  abstract static class AnyForm implements LockContract {
    @RegisterExtension final TestFiles files = new TestFiles();

    abstract FileBakeryLock open(Path file, int participants, int self) throws IOException;

    List<FileBakeryLock> handles(int count) {
      try {
        Path file = files.newFile();
        List<FileBakeryLock> handles = new ArrayList<>();
        for (int self = 0; self < count; self++) {
          handles.add(files.add(open(file, count, self)));
        }
        return handles;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public List<Lock> views(int threads) {
      return List.copyOf(handles(threads));
    }

    /** The inherited one looks for an untimed park, and here every sleep has a recheck. */
    @Test
    @Override
    public void lockAndTryLockIgnoreAndKeepTheFlag() throws Exception {
      List<Lock> views = views(2);
      Thread.currentThread().interrupt();
      assertThat(views.get(0).tryLock()).isTrue();
      assertThat(Thread.interrupted()).isTrue();
      Call<Void> waiter =
          Call.run(
              () ->
                  LockContract.locked(
                      views.get(1), () -> assertThat(Thread.interrupted()).isTrue()));
      waiter.parked().interrupt();
      Thread.sleep(2);
      waiter.parked();
      views.get(0).unlock();
      waiter.result();
    }

    @Test
    void ofTwoRacingTryLocksOnAFreeLockExactlyOneWins() {
      CyclicBarrier barrier = new CyclicBarrier(2);
      AtomicInteger winners = new AtomicInteger();
      Function<Lock, Call<Void>> racer =
          view ->
              Call.run(
                  () -> {
                    for (int round = 1; round <= 1000; round++) {
                      barrier.await();
                      boolean won = view.tryLock();
                      winners.addAndGet(won ? 1 : 0);
                      barrier.await();
                      assertThat(winners).hasValue(round);
                      if (won) {
                        view.unlock();
                      }
                    }
                  });
      Call.awaitAll(views(2).stream().map(racer).toList());
    }

    @Test
    void aHolderThatClosesCountsAsDeadOnce() throws Exception {
      List<FileBakeryLock> handles = handles(2);
      FileBakeryLock leaver = handles.get(0);
      FileBakeryLock next = handles.get(1);
      leaver.lock();
      leaver.lock();
      assertThat(leaver.lastHolderDied()).isFalse();
      assertThatThrownBy(next::lastHolderDied).isInstanceOf(IllegalMonitorStateException.class);
      leaver.close();
      LockContract.locked(next, () -> assertThat(next.lastHolderDied()).isTrue());
      LockContract.locked(next, () -> assertThat(next.lastHolderDied()).isFalse());
      for (Call.Action call : List.<Call.Action>of(leaver::lock, leaver::tryLock, leaver::unlock)) {
        assertThatIllegalStateException().isThrownBy(call::run).withMessageContaining("closed");
      }
      assertThatThrownBy(next::newCondition).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void closeEndsAWaitButNotAnotherThreadsHold() throws Exception {
      List<FileBakeryLock> handles = handles(3);
      handles.get(0).lock();
      Call<Void> waiter = Call.run(handles.get(1)::lock).parked();
      Call.run(handles.get(0)::close).result();
      handles.get(1).close();
      assertThat(waiter.failure()).isInstanceOf(IllegalStateException.class);
      assertThat(LockContract.isFree(handles.get(2))).isFalse();
      handles.get(0).unlock();
      assertThat(handles.get(2).tryLock()).isTrue();
      assertThat(handles.get(2).lastHolderDied()).isFalse();
    }
  }

  @Nested
  class OnOneMachine extends AnyForm {
    @Override
    FileBakeryLock open(Path file, int participants, int self) throws IOException {
      return FileBakeryLock.open(file);
    }

    @Override
    public int mostThreads() {
      return 64;
    }

    @Test
    void theSixtyFifthHandleWaitsForASlot() throws IOException {
      Path file = files.newFile();
      FileBakeryLock first = FileBakeryLock.open(file);
      for (int i = 1; i < 64; i++) {
        files.add(FileBakeryLock.open(file));
      }
      assertThatIOException()
          .isThrownBy(() -> FileBakeryLock.open(file))
          .withMessageContainingAll(file.toString(), "64 slots");
      first.close();
      assertThat(files.add(FileBakeryLock.open(file)).tryLock()).isTrue();
    }
  }

  @Nested
  @Tag("thorough")
  class OnASharedDisk extends AnyForm {
    @Override
    FileBakeryLock open(Path file, int participants, int self) throws IOException {
      return FileBakeryLock.onSharedDisk(file, participants, self);
    }

    @Override
    public int mostThreads() {
      return 10;
    }

    /** Not a test here: reading and writing a file allocates. */
    @Override
    public void anUncontendedLockDoesNotAllocate() {}

    @ParameterizedTest
    @CsvSource({"0,0", "65,0", "2,2", "2,-1"})
    void aParticipantOutOfRangeIsRefused(int participants, int self) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> open(files.newFile(), participants, self))
          .withMessageContaining("from 1 to 64");
    }

    @Test
    void itSaysSoWhereItCannotBypassThePageCache() throws Exception {
      Processes.Outcome outcome =
          Processes.run(
              Jvm.likeThisOne()
                  .withOptions(List.of("--limit-modules", "java.base"))
                  .command(OpensOnADisk.class, List.of(files.newFile().toString())),
              Call.PATIENCE);
      assertThat(outcome.err()).contains("WARNING", "one machine only");
      assertThat(outcome.out()).contains("through the page cache");
    }
  }

  @Nested
  class WithOneHandle implements LockContract {
    @RegisterExtension final TestFiles files = new TestFiles();

    @Override
    public List<Lock> views(int threads) {
      try {
        return Collections.nCopies(threads, files.add(FileBakeryLock.open(files.newFile())));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  static final class OpensOnADisk {
    public static void main(String[] args) throws IOException {
      try (FileBakeryLock lock = FileBakeryLock.onSharedDisk(Path.of(args[0]), 1, 0)) {
        System.out.println(lock.tryLock() ? lock : "");
      }
    }
  }
}
