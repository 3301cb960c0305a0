package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.buffer.LockFreeChannels;
import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A search that fills the heap ends, whichever of its threads finds it full. */
@Tag("long")
class FullHeapTest {
  private static final int SEARCHES = 5;

  public static void main(String[] args) {
    Scenario scenario = Scenario.channel(2, LockFreeChannels::mpmc).producers(2).consumers(2);
    for (int i = 0; i < SEARCHES; i++) {
      Verdict verdict = Explorer.create().exhaustive().explore(scenario);
      System.out.println(verdict.toString().contains("the limit of its memory"));
    }
  }

  @Test
  void theVerdictNamesTheLimit() throws Exception {
    Jvm small = Jvm.likeThisOne().withOptions(List.of("-Xmx24m"));
    Processes.Outcome outcome =
        Processes.run(small.command(FullHeapTest.class, List.of()), Duration.ofMinutes(5));
    assertThat(outcome.out().lines()).as(outcome.err()).hasSize(SEARCHES).containsOnly("true");
  }
}
