package io.bchan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.specs.Catalog;
import io.bchan.support.Jvm;
import io.bchan.support.Processes;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "step, 1, FGBBuf;N=2;L=3;--check;Spec => RefinesBChanPlain",
    "fairness, 1, FGBBuf;N=1;L=2;--check;NoP3FairSpec => RefinesFairBBuf",
    "cycle, 1, OneBit2Procs;--check;FairSpec => StarvationFree",
    "invariant, 1, FlaglessBakery",
    "inductive, 1, OneBitProtocol;--check;inductive Guess2",
    "deadlock, 1, BChan;N=1;L=1;--check;nodeadlock",
    "holds, 0, OneBit2Procs;--check;invariant MutualExclusion",
    "limit, 3, Bakery;--max-states;100;--check;invariant Inv"
  })
  void reportsMatchTheirGoldenFiles(String name, int status, String arguments) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/check/" + name + ".txt")) {
      String golden = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      assertThat(CheckRun.of(arguments)).isEqualTo(new CheckRun(status, golden, ""));
    }
  }

  @Test
  void bareItListsTheModules() {
    CheckRun run = CheckRun.of("");
    assertThat(run.status()).isZero();
    assertThat(run.out().lines()).hasSameSizeAs(Catalog.modules()).allMatch(l -> l.length() <= 100);
    assertThat(run.out()).contains("FGBBuf", "N=3 K=2 M=2 L=8");
  }

  @Test
  void rowsKeepTheOrderOfTheChecksAndTheParametersAsGiven() {
    CheckRun run =
        CheckRun.of(
            "AtomicBakery;MaxNum=2;N=2;--format;tsv;--check;nodeadlock;--check;FairSpec => DeadlockFree"
                + ";--check;Spec => FCFS;--check;FairSpec => DeadlockFree under BelowMax");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out().replace('\t', '|'))
        .isEqualTo(
            """
            AtomicBakery|MaxNum=2 N=2|nodeadlock|FAIL|-|-|11
            AtomicBakery|MaxNum=2 N=2|FairSpec => DeadlockFree|FAIL|-|-|-
            AtomicBakery|MaxNum=2 N=2|Spec => FCFS|PASS|681|36|-
            AtomicBakery|MaxNum=2 N=2|FairSpec => DeadlockFree under BelowMax|PASS|214|31|-
            """);
    assertThat(CheckRun.of("OneBitProtocol;-;--format;tsv;--check;invariant Inv"))
        .isEqualTo(new CheckRun(0, "OneBitProtocol\t-\tinvariant Inv\tPASS\t35\t6\t-\n", ""));
  }

  @Test
  void aCheckThatTestsNothingKeepsItsRowAndItsStatusAndSaysSo() {
    String check = "BBuf;L=0;--check;Spec => RefinesBChan";
    CheckRun report = CheckRun.of(check);
    assertThat(report.status()).isZero();
    assertThat(report.out()).contains("Holds", "mapping never moves", "stood for: Send, Rcv");
    CheckRun row = CheckRun.of(check + ";--format;tsv");
    assertThat(row.status()).isZero();
    assertThat(row.out()).hasLineCount(1).contains("\tPASS\t");
    assertThat(row.err()).hasLineCount(1).contains("nothing was tested");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Bakry | choose from BChan, BBuf",
        "BBuf;Q=1 | it takes N, K, M, L",
        "BBuf;N | it takes N, K, M, L",
        "OneBit2Procs;N=2 | it takes none",
        "BBuf;N=0 | from 1 to",
        "BBuf;N=99999999999 | from 1 to",
        "BBuf;N=1;N=2 | given twice",
        "BBuf;Input=1,3 | from 1 to 2",
        "BBuf;Input=1;L=1 | give one of them",
        "OneBitNProcs;AnyOther=maybe | TRUE or FALSE",
        "BBuf;--check;invariant Foo | TypeOK, CorrectReceipt, Inv",
        "BBuf;--check;Foo => RefinesBChan | Spec, FairSpec, ProducerFairSpec",
        "BBuf;--check;Spec => Foo | RefinesBChan, RefinesFairBChan",
        "BBuf;--check;Spec => Inv | invariant Inv",
        "BBuf;--check;inductive Inv | from InvStates",
        "BBuf;--check;deadlock | nodeadlock",
        "Bakery;--check;nodeadlock under Foo | BelowMax",
        "BBuf;--format;xml | --help",
        "BBuf;--workers;0 | give 1 to",
        "BBuf;--html;no/such/folder/a.html | there is no folder",
        "--check;nodeadlock | name the MODULE"
      })
  void badInputGetsOneLineWithTheRemedy(String arguments, String remedy) {
    CheckRun run = CheckRun.of(arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).hasLineCount(1).contains(remedy);
  }

  @Test
  void thePageShowsTheFirstViolationOrElseASample() throws IOException {
    Path page = folder.resolve("a page.html");
    CheckRun.of(
        "FGBBuf;--check;invariant BufMutex;--check;Spec => RefinesBChanPlain;--html;" + page);
    assertThat(Files.readString(page)).contains("Violated", "NOT ALLOWED", "pBar = 1");
    CheckRun.of("Bakery;--check;invariant Inv;--html;" + page);
    assertThat(Files.readString(page)).contains("sample behaviour").containsPattern("ticket [1-3]");
  }

  @ParameterizedTest
  @CsvSource({"-XX:+UseParallelGC, Bakery, N=4", "-XX:+UseG1GC, BBuf, N=40"})
  void aFullHeapGivesNoVerdict(String collector, String module, String parameter) throws Exception {
    List<String> arguments = List.of("check", module, parameter, "--check", "invariant TypeOK");
    Jvm small = Jvm.likeThisOne().withOptions(List.of("-Xmx24m", collector));
    Processes.Outcome outcome =
        Processes.run(
            small.command(Main.class, arguments).redirectErrorStream(true), Duration.ofMinutes(5));
    assertThat(outcome.out().replace('\n', ' '))
        .contains("no verdict", "memory limit")
        .doesNotContain("OutOfMemory");
    assertThat(outcome.status()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void progressShowsOnlyOnATerminalAndIsErased(boolean terminal) {
    StringWriter err = new StringWriter();
    long[] millis = {0};
    try (ProgressLine line =
        new ProgressLine(new PrintWriter(err), terminal, () -> millis[0] * 1_000_000)) {
      for (long now : new long[] {10, 1_500, 1_510, 2_000}) {
        millis[0] = now;
        line.show("at " + now);
      }
    }
    assertThat(err).hasToString(terminal ? "1 s: at 1500\r2 s: at 2000\r            \r" : "");
  }
}
