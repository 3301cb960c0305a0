package io.bchan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("thorough")
class VerifyCommandTest {
  private record Result(int status, String out, String err) {}

  private static Result verify(String line, String... more) {
    List<String> arguments = new ArrayList<>(List.of("verify"));
    arguments.addAll(List.of(line.replace("~", "io.bchan.cli.Subjects.").split(" ")));
    arguments.addAll(List.of(more));
    if (!arguments.contains("--classpath")) {
      arguments.addAll(List.of("--classpath", "target/test-classes"));
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.run(new PrintWriter(out), new PrintWriter(err), arguments.toArray(new String[0]));
    return new Result(status, out.toString(), err.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "~Ring | 0 | Exhaustive",
        "~Ring --capacity 3 --producers 1 --consumers 1 --messages 4 | 0 | capacity 3",
        "~Ring --capacity 4 --messages 2 | 0 | overflow could not have shown",
        "~Ring --producers 2 | 1 | data race",
        "~OfLongs | 0 | Holds",
        "~OfStrings | 0 | Holds",
        "~Counted | 1 | --accept-race Counted.calls",
        "~Counted --accept-race Counted.calls | 0 | Holds",
        "~Asserting | 0 | Holds",
        "~Asserting --assertions | 1 | AssertionError: never",
        "~Spin | 0 | Holds",
        "~Spin --threads 3 --rounds 2 | 0 | Holds",
        "~NoLock --threads 2 | 1 | hold the lock at once",
        "java.util.concurrent.ArrayBlockingQueue --producers 2 --blocking | 0 | put x2",
        "java.util.concurrent.locks.ReentrantLock --threads 3 | 0 | Holds",
        "io.bchan.bakery.BakeryLock --threads 2 --rounds 1 | 0 | Holds",
        "~Ring --bound 1 | 0 | Bounded, not exhaustive",
        "~Ring --random 20 --seed 7 | 0 | Random, not exhaustive: 20 schedules from seed 7",
        "~NoLock --random 20 | 1 | Violated",
        "~Hidden | 0 | Holds",
        "~Counted --accept-races | 0 | Holds",
        "java.util.concurrent.ConcurrentLinkedQueue --producers 2 | 0 | Holds",
        "java.util.concurrent.PriorityBlockingQueue | 1 | its capacity is 2",
        "java.util.concurrent.PriorityBlockingQueue --unbounded | 0 | Holds",
        "java.util.LinkedList | 1 | data race",
        "~Shy | 1 | refused",
        "~Shy --relaxed | 0 | Holds",
        "~Ring --factory io.bchan.cli.Subjects.ring | 0 | Holds",
        "io.bchan.buffer.FGBBuf --factory create | 0 | Holds",
        "~Ring --survey --up-to 3 | 0 | It supports offer, poll, clear, but not size",
        "~OfJobs --survey --up-to 2 | 0 | scenarios of up to 2 calls",
        "~NativePeek --survey --up-to 1 | 3 | could not run peek",
        "java.util.concurrent.CopyOnWriteArraySet --survey --up-to 2 | 0 | in flight: size()",
        "~Names --survey --up-to 1 | 0 | Holds",
        "java.util.HashMap --survey | 1 | .surveyAsMapOrSet()",
        "~Counted --survey --up-to 2 | 1 | survey.scenario(0, 0, \"offer\", \"poll\")",
        "~Ring --max-states 5 | 3 | limit of 5 states",
        "~Ring --exhaustive --max-states 60 | 3 | No verdict",
      })
  void givesAVerdictAndItsStatus(String line, int status, String words) {
    Result result = verify(line);
    assertThat(result.status).as("%s", result).isEqualTo(status);
    assertThat(result.out.replaceAll("\\s+", " ")).contains(words);
    assertThat(result.out.lines()).allMatch(each -> each.length() <= 100);
    assertThat(result.err).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "no.Such | no.Such is not on the class path",
        "[I | is not on the class path",
        "~Ring --classpath nowhere | no folder or jar nowhere",
        "java.lang.String | neither a Queue nor a Lock",
        "java.util.ArrayDeque --factory none | has no static method 'none'",
        "~Counted --accept-race Counted.cals | names no field",
        "~Ring --factory io.bchan.cli.Subjects.text | made a java.lang.String, not a java.util.Queue",
        "~Ring --seconds 5 | the time for --survey",
        "~Ring --up-to 2 | the size of a --survey",
        "~Ring --survey --up-to 6 | ask for 1 to 5",
        "java.util.HashMap | add --survey",
        "java.util.HashSet --survey --producers 2 | is not a Queue",
        "java.util.EnumMap --survey | holds only java.lang.Enum",
        "~Ring --survey --seconds 0 | must be positive",
        "~Ring --survey --messages 2 | makes its own scenarios",
        "~Ring --survey --capacity 1000 | too large to survey",
        "java.util.AbstractQueue | is abstract",
        "~OfPaths | holds only java.nio.file.Path",
        "~PowerOfTwo --capacity 3 | IllegalArgumentException: not a power of two",
        "~WithNativeCode | WithNativeCode.prepare is unsupported, at Subjects.java:",
        "~Ring --blocking | not a BlockingQueue",
        "~Ring --threads 2 | is a Queue, not a Lock",
        "~Spin --capacity 2 | is a Lock, not a Queue",
        "~Ring --capacity 0 | capacity must be at least 1",
        "~Ring --capacity 2000000000 | too large",
        "~Ring --messages -1 | messages must be at least 1",
        "~Ring --producers 2147483647 | too many",
        "~Ring --messages 2147483647 | too many",
        "~Spin --threads 0 | threads must be at least 1",
        "~Ring --bound 1 --random 2 | exclude each other",
        "~Ring --replay nonsense | not a replay token",
        "~Ring --capacity two | --capacity",
      })
  void refusesInOneLine(String line, String words) {
    Result result = verify(line);
    assertThat(result.status).as("%s", result).isEqualTo(2);
    assertThat(result.out).isEmpty();
    assertThat(result.err.lines()).singleElement().asString().contains(words, ";");
  }

  @Test
  void aDamagedClassFileIsRefused(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("Broken.class"), "not a class");
    Result result = verify("Broken", "--classpath", folder.toString());
    assertThat(result.status).isEqualTo(2);
    assertThat(result.err).contains("Broken.class is damaged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "class A extends ReentrantLock { int n; } class B extends A { public void lock() { n++; } } | class A extends ReentrantLock { static int n; } | compiled against another A",
        "class A extends ReentrantLock {} class B extends A {} | class A extends B {} class B {} | its own supertype"
      })
  void classesFromTwoBuildsAreRefused(
      String first, String second, String words, @TempDir Path folder) throws Exception {
    compile(first, folder);
    byte[] stale = Files.readAllBytes(folder.resolve("B.class"));
    compile(second, folder);
    Files.write(folder.resolve("B.class"), stale);
    Result result = verify("B", "--classpath", folder.toString());
    assertThat(result.status).as("%s", result).isEqualTo(2);
    assertThat(result.err.lines()).singleElement().asString().contains(words);
  }

  private static void compile(String classes, Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Source.java"), "import java.util.concurrent.locks.*; " + classes);
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-proc:none", source.toString()))
        .isZero();
  }

  @Test
  void aTokenReplaysTheSameTrace() {
    Result found = verify("~NoLock");
    String token = found.out.replaceFirst("(?s).*Replay token: (\\S+).*", "$1");
    Result again = verify("~NoLock --replay " + token);
    assertThat(again.status).isEqualTo(1);
    assertThat(found.out).startsWith(again.out);
  }

  @Test
  void writesAPageWhetherOrNotItHolds(@TempDir Path folder) throws Exception {
    Path page = folder.resolve("trace.html");
    assertThat(verify("~NoLock", "--html", page.toString()).status).isEqualTo(1);
    assertThat(Files.readString(page)).contains("hold the lock at once", "thread 2");
    assertThat(verify("~Ring", "--html", page.toString()).status).isZero();
    assertThat(Files.readString(page)).contains("A sample execution", "Rings.java:");
  }
}
