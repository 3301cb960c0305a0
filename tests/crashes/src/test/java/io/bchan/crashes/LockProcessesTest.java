package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.MappedFile;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A lock's holder or waiter is killed or stopped at a chosen point. */
class LockProcessesTest extends WithChildren {
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = folder.resolve("lock");
  }

  @ParameterizedTest
  @EnumSource
  void aStoppedHolderKeepsTheLock(LockForm form) throws Exception {
    Child holder = participant(form, 0).run("lock");
    holder.stop();
    Child other = participant(form, 1);
    assertThat(other.ask("tryLock 200")).isEqualTo("false");
    holder.resume();
    holder.run("unlock");
    assertThat(other.run("lock").ask("lastHolderDied")).isEqualTo("false");
  }

  @ParameterizedTest
  @EnumSource
  void processesAreServedInTheOrderOfTheirArrival(LockForm form) throws Exception {
    Child holder = participant(form, 0).run("lock");
    List<Child> waiters = List.of(participant(form, 1), participant(form, 2), participant(form, 3));
    List<Child> order = List.of(waiters.get(2), waiters.get(0), waiters.get(1));
    lineUp(form, order);
    holder.run("unlock").tell("lock"); // It goes to the back.
    for (Child next : order) {
      assertThat(next.reply()).isEqualTo("ok");
      next.run("unlock");
    }
    assertThat(holder.reply()).isEqualTo("ok");
  }

  @Test
  void onlyTheFirstWaiterIsToldOfADeadHolder() throws Exception {
    Child holder = participant(LockForm.MAPPED, 0).run("lock");
    List<Child> waiters = List.of(participant(LockForm.MAPPED, 1), participant(LockForm.MAPPED, 2));
    lineUp(LockForm.MAPPED, waiters);
    holder.kill();
    for (Child next : waiters) {
      assertThat(next.reply()).isEqualTo("ok");
      assertThat(next.ask("lastHolderDied")).isEqualTo(String.valueOf(next == waiters.get(0)));
      next.run("unlock");
    }
  }

  @Test
  void aDeadWaiterIsPassedOver() throws Exception {
    Child holder = participant(LockForm.MAPPED, 0).run("lock");
    Child victim = participant(LockForm.MAPPED, 1);
    Child last = participant(LockForm.MAPPED, 2);
    lineUp(LockForm.MAPPED, List.of(victim, last));
    victim.kill();
    holder.run("unlock");
    assertThat(last.reply()).isEqualTo("ok");
    assertThat(last.ask("lastHolderDied")).isEqualTo("false");
  }

  @Test
  void twoProcessesFindADeadHolderAtOnce() throws Exception {
    Child holder = participant(LockForm.MAPPED, 0).run("lock");
    Child other = participant(LockForm.MAPPED, 1);
    holder.kill();
    MappedFile mapped = MappedFile.open(file, FileKind.LOCK);
    try {
      var duringProbe = new FutureTask<>(() -> other.ask("tryLock 0"));
      assertThat(mapped.open.ifVacant(0, duringProbe)).isTrue();
      assertThat(duringProbe.get()).isEqualTo("true");
    } finally {
      mapped.release();
    }
  }

  @Test
  void onADiskADeadHolderHoldsOthersUpUntilItIsOpenedAgain() throws Exception {
    participant(LockForm.DISK, 0).run("lock").kill();
    Child other = participant(LockForm.DISK, 1);
    assertThat(other.ask("tryLock 100")).isEqualTo("false");
    LockForm.DISK.open(file, 0).close();
    assertThat(other.run("lock").ask("lastHolderDied")).isEqualTo("true");
  }

  private Child participant(LockForm form, int self) throws Exception {
    return start(Puppet.class, file).run("open " + form + " " + self);
  }

  /** Puts each behind the holder, and behind those before it. */
  private void lineUp(LockForm form, List<Child> waiters) throws Exception {
    for (Child waiter : waiters) {
      waiter.tell("lock");
      await("it has a ticket", () -> form.tickets(file) == 2 + waiters.indexOf(waiter));
    }
  }
}
