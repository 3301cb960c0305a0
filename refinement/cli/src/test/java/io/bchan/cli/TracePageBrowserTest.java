package io.bchan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.checker.Claim;
import io.bchan.checker.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
                note(); press("ArrowLeft"); press("ArrowRight"); press("End"); press("ArrowDown");
                texts(".pointer"); texts(".row .lit");
                click("#back"); press("Home"); click("#steps tbody tr:nth-child(3)");
                """))
        .isEqualTo(
            "Init | Init | p1 | p2 | p2 | c = 0,cBar = 0,p = 0,pBar = 1 | 1 | p1 | Init | p2");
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
