package io.bchan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import io.bchan.explorer.Call;
import io.bchan.explorer.Explorer;
import io.bchan.explorer.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens pages in headless Chromium, with a script added that works them and notes what shows. */
@Tag("browser")
class TracePageBrowserTest {
  private static final String DRIVER =
      """
      <script>
      const log = [];
      const shown = () => [...document.querySelectorAll("section")].filter(s => s.offsetHeight);
      const note = () => log.push(shown().map(s => s.querySelector("h2").textContent).join("+"));
      const press = (key) => {
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        note();
      };
      const click = (selector) => { document.querySelector(selector).click(); note(); };
      const texts = (selector) =>
        log.push([...shown()[0].querySelectorAll(selector)].map(e => e.textContent).join(","));
      const listed = () => rows.filter(row => row.offsetHeight);
      const colour = (selector) => getComputedStyle(document.querySelector(selector)).color;
      %s
      document.body.textContent = "[[" + log.join(" | ") + "]]";
      </script>
      """;

  @TempDir Path folder;

  @Test
  void keysAndButtonsStepThroughTheRing() throws Exception {
    assertThat(
            drive(
                page("FGBBuf;--check;Spec => RefinesBChanPlain"),
                """
                click("#first"); press("ArrowLeft"); press("ArrowRight");
                press("End"); press("ArrowDown");
                texts(".pointer"); texts(".row .lit");
                click("#back"); press("Home"); click("#steps tbody tr:nth-child(3)");
                """))
        .isEqualTo(
            "Init | Init | p1 | p2 | p2 | c = 0,cBar = 0,p = 0,pBar = 1 | 1 | p1 | Init | p2");
  }

  @Test
  void aFaultOpensOnItsStepWithWhatWasAllowed() throws Exception {
    assertThat(
            drive(
                page("FGBBuf;L=3;--check;Spec => RefinesBChanPlain"),
                """
                note(); texts(".forbidden"); texts(".option th, .option td");
                log.push(new Set(["#steps .forbidden", "#steps .stutter", "h2"].map(colour)).size);
                press("ArrowLeft"); texts(".allowed");
                """))
        .isEqualTo("p2 | NOT ALLOWED | Send,in=[2, 1]  ch=[1] | 3 | p1 | ");
  }

  @Test
  void aSampleOpensAtItsStart() throws Exception {
    assertThat(drive(page("FGBBuf;--check;Spec => RefinesBBuf"), "note();")).isEqualTo("Init");
  }

  @Test
  void aLongExecutionOpensOnItsLastAnswerAmongTheCallsAlone() throws Exception {
    Scenario stack =
        Scenario.queue(8, n -> Collections.asLifoQueue(new LinkedBlockingDeque<>(n)))
            .thread(Call.Kind.OFFER.times(8), Call.Kind.POLL.times(8));
    assertThat(
            drive(
                Explorer.create().explore(stack).page().html(),
                """
                note(); texts(".option th"); log.push(listed().length);
                log.push(rows[last].getBoundingClientRect().bottom < innerHeight + 1);
                press("ArrowLeft"); press("ArrowLeft"); press("Home");
                click("#outline"); log.push(listed().length === rows.length);
                moves.next(); log.push(current); click("#outline");
                """))
        .isEqualTo(
            "=&gt; 8 | =&gt; 1 | 18 | true | poll() | =&gt; true | offer(1)"
                + " | offer(1) | true | 1 | offer(1)");
  }

  @Test
  void aCycleGoesRound() throws Exception {
    String page = page("OneBit2Procs;--check;FairSpec => StarvationFree");
    assertThat(drive(page, "press('End'); press('ArrowRight');")).isEqualTo("e4(1) | e1(1)");
  }

  @Test
  void theBakeryShowsItsTickets() throws Exception {
    assertThat(drive(page("FlaglessBakery"), "press('End'); texts('.lit b');"))
        .endsWith("ticket 1,ticket 1");
  }

  @Test
  void markupInAStateStaysText() throws Exception {
    String page = Spec.of("S", "</td><i>x</i>").check(Claim.noDeadlock()).page().html();
    assertThat(drive(page, "texts('i'); texts('td');"))
        .isEqualTo(" | &lt;/td&gt;&lt;i&gt;x&lt;/i&gt;");
  }

  private String page(String arguments) throws IOException {
    Path file = folder.resolve("page.html");
    CheckRun.of(arguments + ";--html;" + file);
    return Files.readString(file);
  }

  private String drive(String page, String script) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("driven.html"),
            page.replace("</body>", DRIVER.formatted(script) + "</body>"));
    Path dom = folder.resolve("dom.html");
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                file.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox"); // Chromium will not start as root without it.
    }
    Process chromium =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(chromium.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      chromium.destroyForcibly();
    }
    String text = Files.readString(dom);
    return text.substring(text.indexOf("[[") + 2, text.lastIndexOf("]]"));
  }
}
