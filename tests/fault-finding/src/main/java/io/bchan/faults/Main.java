package io.bchan.faults;

import io.bchan.support.Jvm;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Prints, as Markdown tables, how long verdicts take and how soon each tool finds each fault. */
public final class Main {
  private static final int LIMIT_SECONDS = 20;
  private static final String SUBJECTS = Subjects.class.getName() + "$";
  private static final List<String> TOOLS = List.of("explorer", "lincheck", "jcstress");

  static final List<String> PLANTED =
      List.of(
          SUBJECTS + "WeakPeterson",
          SUBJECTS + "FlaglessBakery",
          SUBJECTS + "PlainBakery",
          SUBJECTS + "HastyRing",
          SUBJECTS + "OpaqueRing");

  private static final List<String> RIGHT =
      List.of(
          SUBJECTS + "Ring --messages 5",
          SUBJECTS + "Shipped --messages 5",
          "java.util.concurrent.ArrayBlockingQueue --consumers 2 --messages 5 --blocking",
          "java.util.concurrent.LinkedBlockingQueue --producers 2 --messages 2 --blocking",
          "org.jctools.queues.MpscArrayQueue --producers 2 --messages 2",
          "org.jctools.queues.MpmcArrayQueue --consumers 2 --messages 5",
          SUBJECTS + "ShippedMpsc --producers 2 --messages 2",
          "io.bchan.bakery.BakeryLock --threads 2",
          "io.bchan.bakery.BakeryLock --threads 3");

  private Main() {}

  /** Takes the tools, with commas between them, and the number of runs. */
  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> chosen = List.of(args[0].split(",", -1));
    int runs = Integer.parseInt(args[1]);
    if (chosen.contains("verdicts")) {
      System.out.println("| verify | Seconds, median (range) |\n| --- | --- |");
      for (String line : RIGHT) {
        Pattern answers = Pattern.compile("Exhaustive|up to \\d+ deviations?|Violated|No verdict");
        String shown = line.replaceFirst("^\\S*[.$]", "");
        System.out.println("| " + shown + " | " + measure(verify(line), answers, runs) + " |");
      }
    }
    if (chosen.contains("published")) {
      compareOnPublishedFaults(runs);
    }
    List<String> tools = TOOLS.stream().filter(chosen::contains).toList();
    if (!tools.isEmpty()) {
      System.out.println(
          "\n| Fault | "
              + String.join(" | ", tools)
              + " |\n| ---"
              + " | ---".repeat(tools.size())
              + " |");
      for (String planted : PLANTED) {
        List<String> cells = new ArrayList<>(List.of(simpleName(planted)));
        for (String tool : tools) {
          cells.add(find(tool, planted, runs));
        }
        System.out.println("| " + String.join(" | ", cells) + " |");
      }
    }
  }

  static String find(String tool, String planted, int runs)
      throws IOException, InterruptedException {
    String name = simpleName(planted);
    return switch (tool) {
      case "explorer" -> measure(verify(planted), Pattern.compile("^Violated|^Holds"), runs);
      case "lincheck" ->
          measure(
              List.of(LincheckTests.class.getName(), name),
              Pattern.compile("^= .* =|^Passed"),
              runs);
      default ->
          measure(
              List.of(
                  "org.openjdk.jcstress.Main",
                  "-t",
                  name,
                  "-m",
                  "quick",
                  "-sc",
                  "false",
                  "-jvmArgs",
                  "-Xmx256m"),
              Pattern.compile("\\[FAILED]|RUN RESULTS"),
              runs);
    };
  }

  private static List<String> verify(String line) {
    return List.of(("-XX:+UseParallelGC io.bchan.cli.Main verify " + line).split(" ", -1));
  }

  private static String simpleName(String planted) {
    return planted.substring(planted.indexOf('$') + 1);
  }

  private static void compareOnPublishedFaults(int runs) throws IOException, InterruptedException {
    System.out.println("\n| Fault | explorer | lincheck | fray |\n| --- | --- | --- | --- |");
    Pattern answers = Pattern.compile("^(" + Finder.FOUND + "|" + Finder.PASSED + ")");
    for (Published fault : Published.all()) {
      List<String> cells = new ArrayList<>(List.of(fault.name()));
      for (String tool : List.of("explorer", "lincheck", "fray")) {
        List<String> jar = List.of(fault.faulty());
        boolean fray = tool.equals("fray");
        cells.add(
            fray && !Fork.hasFray()
                ? "not prepared"
                : measure(
                    fray ? Fork.fray(jar) : Fork.java(jar),
                    List.of(Finder.class.getName(), tool, fault.name()),
                    answers,
                    runs));
      }
      System.out.println("| " + String.join(" | ", cells) + " |");
    }
  }

  private static String measure(List<String> arguments, Pattern answers, int runs)
      throws IOException, InterruptedException {
    return measure(Fork.java(List.of()), arguments, answers, runs);
  }

  /** A run that is out of time is not repeated. */
  private static String measure(Jvm java, List<String> arguments, Pattern answers, int runs)
      throws IOException, InterruptedException {
    List<Fork> forks = new ArrayList<>();
    do {
      forks.add(Fork.run(java, arguments, answers, LIMIT_SECONDS));
    } while (forks.size() < runs && !forks.get(0).answer().equals(Fork.OUT_OF_TIME));
    double[] times = forks.stream().mapToDouble(Fork::seconds).sorted().toArray();
    return String.format(
        Locale.ROOT,
        "%.1f (%.1f-%.1f): %s",
        times[times.length / 2],
        times[0],
        times[times.length - 1],
        forks.stream().map(Fork::answer).distinct().collect(Collectors.joining(" or ")));
  }
}
