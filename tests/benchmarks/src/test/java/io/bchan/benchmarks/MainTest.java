package io.bchan.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("thorough")
class MainTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int bench(String... arguments) {
    return Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
  }

  @ParameterizedTest
  @CsvSource({
    "--fast, --fast",
    "stray, stray",
    "--rounds 0, give 1 to",
    "--rounds many, many",
    "--rounds, --rounds",
    "--time -5, --time is -5",
    "--warmup 0, --warmup is 0",
    "--rows try-(, no row matches",
    "--rows lock-2 --subjects Agrona, no subject",
    "--jvm no-such-jdk, no java at",
    "--jvm-arg=-XX:+NoSuchFlag, NoSuchFlag"
  })
  void badUsageGetsOneLine(String arguments, String cause) {
    assertThat(bench(arguments.split(" ", -1))).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(cause);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void anOutputFolderThatIsAFileIsRefusedBeforeAnyFork(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "kept");
    assertThat(bench("--out", file.toString())).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains("--out");
    assertThat(file).hasContent("kept");
  }

  @Test
  void rowsSubjectsAndSettingsAreChosenByName() {
    assertThat(
            bench(
                "--list",
                "--rows",
                "TRY-1024,lock-*",
                "--subjects",
                "fgbbuf/spin,JCTools/*spin",
                "--rounds",
                "1"))
        .isZero();
    assertThat(out.toString())
        .contains("try-1024 >= 1   FGBBuf, JCTools\n", "JVMs to fork: 1\n")
        .doesNotContain("lock-", "try-1024-all");
  }

  @Test
  void aRealRaceGivesARatioWhateverItsJvmPrints(@TempDir Path folder) {
    assertThat(
            bench(
                "--rows=mixed-put",
                "--rounds=1",
                "--time=30",
                "--warmup=10",
                "--jvm-arg=-Xmx64m",
                "--jvm-arg=-Xlog:gc",
                "--out=" + folder))
        .as("%s", err)
        .isZero();
    assertThat(out.toString()).containsPattern("mixed-put .* M/s +[AL]BQ +[0-9.]+ ");
    assertThat(folder.resolve("raw.tsv"))
        .content()
        .containsPattern("kind=LBQ.*\trate\t.*\tmixed-put\t[0-9.]+ [0-9.]+\n");
    assertThat(folder.resolve("jmh.log")).content().contains("[gc]");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21)
  void aRowThatNeedsALaterJavaIsLeftOutByName(@TempDir Path folder) {
    String reason = "pipeline-gatherer needs Java 24";
    assertThat(bench("--rows=pipeline-gatherer")).isEqualTo(2);
    assertThat(err.toString()).hasLineCount(1).contains(reason);
    assertThat(
            bench(
                "--rows=pipeline-gatherer,iterate-FGBBuf",
                "--rounds=1",
                "--time=10",
                "--warmup=10",
                "--jvm-arg=-Xmx64m",
                "--out=" + folder))
        .isZero();
    assertThat(out.toString()).contains("Left out: " + reason, "untilClosed");
  }

  @Test
  void aRaceThatDiesGivesStatus1AndNoVerdict(@TempDir Path folder) {
    assertThat(
            bench("--rows=try-fresh-1000000", "--rounds=1", "--jvm-arg=-Xmx16m", "--out=" + folder))
        .isOne();
    assertThat(err.toString()).contains("try-fresh-1000000 failed: its JVM ended with status 1");
    assertThat(out.toString()).contains("FAIL");
    assertThat(folder.resolve("jmh.log")).content().contains("OutOfMemoryError");
  }

  @Test
  void aRealForkFillsTheOutputFolder(@TempDir Path folder) {
    assertThat(bench("--rows", "slot-FGBBuf", "--subjects", "ABQ", "--out", folder.toString()))
        .as("%s", err)
        .isZero();
    assertThat(folder.resolve("raw.tsv")).content().containsPattern("kind=ABQ\tslot\t[48]\t");
    assertThat(folder.resolve("results.md")).content().contains("| slot-FGBBuf | ABQ |");
    assertThat(folder.resolve("chart.svg")).content().startsWith("<svg");
    assertThat(folder.resolve("jmh.log"))
        .content()
        .contains("VM options: -Xms1g -Xmx1g -XX:+AlwaysPreTouch");
  }
}
