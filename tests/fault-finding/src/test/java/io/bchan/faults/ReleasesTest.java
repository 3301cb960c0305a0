package io.bchan.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The explorer on other libraries' jars, which the profile "long" fetches. */
@Tag("long")
class ReleasesTest {
  private static final int LIMIT_SECONDS = 300;
  private static final Pattern VERDICT = Pattern.compile("^(Violated|Holds|No verdict|bchan: .*)");

  static Stream<String> faults() {
    return Published.all().stream().map(Published::name);
  }

  private static String explore(String jar, String fault) throws Exception {
    return Fork.run(
            Fork.java(List.of(jar)),
            List.of(Finder.class.getName(), "explorer", fault),
            VERDICT,
            LIMIT_SECONDS)
        .answer();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsFoundUntilItIsFixed(String name) throws Exception {
    assertThat(explore(Published.named(name).faulty(), name)).isEqualTo(Finder.FOUND);
    if (Published.named(name).fixed() != null) {
      assertThat(explore(Published.named(name).fixed(), name)).isEqualTo(Finder.PASSED);
    }
  }

  static Stream<String> neverReleased() {
    return JcToolsFaults.neverReleased().stream().map(Published::name);
  }

  @ParameterizedTest
  @MethodSource("neverReleased")
  void aFaultThatNoReleaseHadIsNotFound(String name) throws Exception {
    assertThat(explore(Published.named(name).faulty(), name)).isEqualTo(Finder.PASSED);
    assertThat(explore(Published.named(name).fixed(), name)).isEqualTo(Finder.PASSED);
  }

  private static String verify(String jars, String line, Pattern answers) throws Exception {
    List<String> arguments =
        List.of(
            ("io.bchan.cli.Main verify -cp "
                    + Fork.classPath(List.of(jars.split(" ")))
                    + " "
                    + line)
                .split(" "));
    return Fork.run(Fork.java(List.of()), arguments, answers, LIMIT_SECONDS).answer();
  }

  @ParameterizedTest
  @CsvSource({
    "jetty-util-12.1.15 slf4j-api-2.0.17, org.eclipse.jetty.util.BlockingArrayQueue --blocking",
    "reactor-core-3.9.0, reactor.util.concurrent.Queues --factory get --capacity 8",
    "netty-common-4.2.21.Final, io.netty.util.internal.PlatformDependent --factory newFixedMpscQueue --producers 2",
    "netty-common-4.2.21.Final slf4j-api-2.0.17, io.netty.util.internal.PlatformDependent --factory newSpscQueue",
    "caffeine-3.3.1, com.github.benmanes.caffeine.cache.MpscGrowableArrayQueue --capacity 4",
    "agrona-2.6.0, org.agrona.concurrent.ManyToOneConcurrentArrayQueue --producers 2",
    "agrona-2.6.0, org.agrona.concurrent.ManyToOneConcurrentLinkedQueue --producers 2 --relaxed"
  })
  void aLibraryGetsAVerdictAsItIs(String jars, String line) throws Exception {
    assertThat(verify(jars, line, VERDICT)).isEqualTo(Finder.PASSED);
  }

  @ParameterizedTest
  @CsvSource({
    "3.0.0, SpscArrayQueue, 'size was 5, above the capacity'",
    "3.2.0, MpscBlockingConsumerArrayQueue, spins for ever"
  })
  void aSurveyFindsAFaultWithNoHint(String version, String line, String words) throws Exception {
    Pattern answers = Pattern.compile(words + "|^Holds|^No verdict");
    assertThat(
            verify(
                "jctools-core-" + version,
                "org.jctools.queues." + line + " --survey --seconds 60",
                answers))
        .isEqualTo(words);
  }
}
