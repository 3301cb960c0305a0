package io.bchan.benchmarks.race;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What one fork measured: for each contestant and metric, a figure from each slice in turn. */
public final class Figures {
  /** A contestant is known by its position, since a queue may race against itself. */
  private record Series(int contestant, Metric metric) {}

  private final String jvm;
  private final Map<Series, List<Double>> slices = new LinkedHashMap<>();

  public Figures(String jvm) {
    this.jvm = jvm;
  }

  /** Returns the name and version of the JVM that measured these. */
  public String jvm() {
    return jvm;
  }

  /** Adds a contestant's next slice. */
  public void add(int contestant, Map<Metric, Double> slice) {
    slice.forEach(
        (metric, value) ->
            slices
                .computeIfAbsent(new Series(contestant, metric), s -> new ArrayList<>())
                .add(value));
  }

  /** Returns a contestant's figures, or none if its work has no such metric. */
  public double[] of(int contestant, Metric metric) {
    return slices.getOrDefault(new Series(contestant, metric), List.of()).stream()
        .mapToDouble(Double::doubleValue)
        .toArray();
  }

  /** Reads what a race wrote. */
  public static Figures read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    if (lines.isEmpty()) {
      throw new IOException("the fork wrote no figures");
    }
    var figures = new Figures(lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(" ", -1);
      figures.add(
          Integer.parseInt(cells[0]), Map.of(Metric.valueOf(cells[1]), Double.valueOf(cells[2])));
    }
    return figures;
  }

  void write(Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of(jvm));
    slices.forEach(
        (series, values) ->
            values.forEach(v -> lines.add(series.contestant() + " " + series.metric() + " " + v)));
    Files.write(file, lines);
  }

  static String thisJvm() {
    return System.getProperty("java.vm.name") + " " + System.getProperty("java.vm.version");
  }
}
