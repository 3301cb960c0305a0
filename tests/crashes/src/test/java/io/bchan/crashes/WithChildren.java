package io.bchan.crashes;

import io.bchan.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that starts JVMs. It kills those that are left, whether it passes or not. */
abstract class WithChildren {
  private static final Jvm SMALL =
      Jvm.likeThisOne()
          .withOptions(
              List.of(
                  "-ea",
                  "-Xmx32m",
                  "-XX:+UseSerialGC",
                  "-XX:-UsePerfData",
                  "-XX:+ExitOnOutOfMemoryError",
                  "-XX:+DisplayVMOutputToStderr",
                  "-XX:+ErrorFileToStderr",
                  "-XX:-CreateCoredumpOnCrash"));

  @TempDir Path folder;
  private final List<Child> children = new ArrayList<>();

  /** Starts a JVM without the optimising compiler, which would take a core from the others. */
  final Child start(Class<?> main, Object... arguments) throws IOException {
    return start(SMALL.withOptions(List.of("-XX:TieredStopAtLevel=1")), main, arguments);
  }

  final Child startCompiling(Class<?> main, Object... arguments) throws IOException {
    return start(SMALL, main, arguments);
  }

  private Child start(Jvm jvm, Class<?> main, Object[] arguments) throws IOException {
    List<String> words = Stream.of(arguments).map(String::valueOf).toList();
    Child child =
        new Child(jvm.command(main, words), Files.createTempFile(folder, "child", ".err"));
    children.add(child);
    return child;
  }

  /** Polls until the condition holds, and fails at once if a child does. */
  final void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      checkChildren();
      if (TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) >= Child.PATIENCE_SECONDS) {
        throw new AssertionError("waited in vain until " + what);
      }
      Thread.sleep(1);
    }
  }

  private void checkChildren() throws IOException {
    for (Child child : children) {
      child.checkNotFailed();
    }
  }

  @AfterEach
  final void killChildren() throws InterruptedException {
    for (Child child : children) {
      child.destroy();
    }
  }
}
