package io.bchan.crashes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.FileBakeryLock;
import io.bchan.interprocess.MappedChannel;
import io.bchan.interprocess.internal.pipe.PipeStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Closing any descriptor of a file drops the process's locks on it, and an interrupt closes a
 * FileChannel. Only another process can see that neither has happened.
 */
class KeptClaimsTest extends WithChildren {
  @Test
  void aLaneAndTheReceiverOutlastOtherHandlesAndInterrupts() throws Exception {
    Path file = folder.resolve("channel");
    Child other = start(Puppet.class, file);
    try (MappedChannel channel = interrupted(() -> MappedChannel.open(file, 64, 1))) {
      Sender<String> sender = interrupted(() -> channel.sender(Codec.UTF_8));
      Receiver<String> receiver = interrupted(() -> channel.receiver(Codec.UTF_8));
      other.run("join");

      MappedChannel.open(file).close();
      MappedChannel.open(Files.createLink(folder.resolve("alias"), file)).close();
      PipeStatus.run(file);
      assertThatIOException().isThrownBy(() -> MappedChannel.open(file, 128, 1));
      assertThatIOException().isThrownBy(() -> LockForm.MAPPED.open(file, 0));
      assertThatIOException().isThrownBy(() -> LockForm.DISK.open(file, 0));
      assertSidesAreHeld(other);

      interruptAsleep(receiver::receive);
      while (interrupted(() -> sender.trySend("filler"))) {}
      interruptAsleep(() -> sender.send("filler"));
      interrupted(
          () -> {
            channel.force();
            MappedChannel.open(file).close();
            return file;
          });
      assertSidesAreHeld(other);
    }
    other.run("sender", "receiver");
  }

  private static void assertSidesAreHeld(Child other) throws Exception {
    assertThat(other.ask("sender")).contains("no free lane");
    assertThat(other.ask("receiver")).contains("a receiver already");
  }

  @ParameterizedTest
  @EnumSource
  void aLockOutlastsOtherHandlesAndInterrupts(LockForm form) throws Exception {
    Path file = folder.resolve("lock");
    Child other = start(Puppet.class, file);
    try (FileBakeryLock lock = interrupted(() -> form.open(file, 0))) {
      assertTrue(interrupted(() -> lock.tryLock()));
      other.run("open " + form + " 1");

      form.open(file, 2).close();
      assertThatIOException().isThrownBy(() -> MappedChannel.open(file));
      assertThat(other.ask("tryLock 0")).isEqualTo("false");

      try (FileBakeryLock second = interrupted(() -> form.open(file, 2))) {
        interruptAsleep(second::lockInterruptibly);
        assertThat(other.ask("tryLock 0")).isEqualTo("false");
        lock.unlock();
        assertThat(other.run("lock").ask("lastHolderDied")).isEqualTo("false");
      }
    }
  }

  /** Makes the call with the interrupt flag set, which it must keep. */
  private static <T> T interrupted(Callable<T> call) throws Exception {
    Thread.currentThread().interrupt();
    try {
      return call.call();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private void interruptAsleep(Executable call) throws Exception {
    var task = new FutureTask<>(() -> assertThrows(InterruptedException.class, call));
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    Thread.sleep(30); // The result must be the same if it is not yet asleep.
    thread.interrupt();
    await("the call ends", task::isDone);
    task.get();
  }
}
