package io.bchan.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.support.Processes.Outcome;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
class ProcessesTest {
  static final class Echo {
    private Echo() {}

    public static void main(String[] arguments) {
      System.out.print(List.of(arguments));
      System.err.print(System.getProperty("word"));
      System.exit(7);
    }
  }

  @Test
  void aJvmInAnotherFolderGetsItsArgumentsAndOptionsButNotTheEnvironments(@TempDir Path folder)
      throws Exception {
    ProcessBuilder command =
        Jvm.likeThisOne()
            .withOptions(List.of("-Dword=first"))
            .withOptions(List.of("-Dword=last"))
            .command(Echo.class, List.of("a b", "c"))
            .directory(folder.toFile());
    command.environment().put("_JAVA_OPTIONS", "-Dword=inherited");
    assertThat(Processes.run(command, Duration.ofMinutes(1)))
        .isEqualTo(new Outcome(7, "[a b, c]", "last"));
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aProgramThatOutlastsItsLimitIsAFailure() {
    assertThatThrownBy(() -> Processes.run(new ProcessBuilder("sleep", "90"), Duration.ofMillis(1)))
        .hasMessageStartingWith("[sleep, 90] did not end");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aKillEndsTheChildrenToo() throws Exception {
    Process shell = new ProcessBuilder("sh", "-c", "sleep 90 & echo $!; wait").start();
    ProcessHandle child =
        ProcessHandle.of(Long.parseLong(shell.inputReader().readLine())).orElseThrow();
    Processes.kill(shell);
    assertThat(shell.waitFor()).isNotZero();
    // An orphan that nobody has reaped counts as alive, but has no command.
    while (child.info().command().isPresent()) {
      Thread.sleep(1);
    }
  }
}
