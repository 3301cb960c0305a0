package io.bchan.benchmarks.race;

import io.bchan.benchmarks.queues.Form;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs contestants in one JVM, on the same threads, in alternating slices.
 *
 * <p>Where two threads run decides much of a queue's speed, and a scheduler or a hypervisor keeps
 * moving them, so that separate JVMs can differ fourfold. Slices that are close in time see the
 * same placement, and their ratio is steady. In each lap every contestant has one slice, and the
 * next lap starts one contestant further on, so that none always goes first.
 */
public final class Race {
  /**
   * A race warms up for at least as long as one of this many. A new JVM needs most of a second
   * before two threads run side by side, and until then a lock is measured uncontended.
   */
  private static final int LEAST_FIELD = 6;

  private final Crew crew;
  private final List<Lane> lanes;
  private final int sliceMillis;

  Race(Crew crew, List<Lane> lanes) {
    this.crew = crew;
    this.lanes = lanes;
    this.sliceMillis = lanes.stream().mapToInt(Lane::sliceMillis).max().orElseThrow();
  }

  /** The fork's entry. Takes a file for the figures, the two times in ms, and then the trials. */
  public static void main(String[] arguments)
      throws ClassNotFoundException, InterruptedException, IOException {
    Lifetime.endWithParent();
    List<Trial> trials = new ArrayList<>();
    for (int i = 3; i < arguments.length; i++) {
      trials.add(Trial.parse(arguments[i]));
    }
    Figures figures = run(trials, Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
    figures.write(Path.of(arguments[0]));
    System.out.println("# Finished on " + Figures.thisJvm());
  }

  @SuppressWarnings("try") // The neighbours only have to be there.
  static Figures run(List<Trial> trials, int warmupMillis, int timeMillis)
      throws InterruptedException {
    List<Contestant> contestants = trials.stream().map(Contestant::new).toList();
    for (Form form : mixedForms(contestants)) {
      Mixing.mix(form);
    }
    boolean busy = contestants.stream().anyMatch(Contestant::needsBusyCores);
    try (var crew = new Crew();
        var neighbours = Neighbours.start(busy ? Runtime.getRuntime().availableProcessors() : 0)) {
      var race = new Race(crew, contestants.stream().map(Contestant::open).toList());
      race.warmUp(warmupMillis, contestants.stream().anyMatch(Contestant::needsPromotion));
      return race.measure(timeMillis);
    }
  }

  private static List<Form> mixedForms(List<Contestant> contestants) {
    return contestants.stream()
        .filter(contestant -> contestant.trial().has("traffic", Traffic.MIXED))
        .map(Contestant::form)
        .distinct()
        .toList();
  }

  /** The second collection promotes whatever a queue has made on first need. */
  private void warmUp(int millis, boolean promote) throws InterruptedException {
    int floor = millis / 2 * LEAST_FIELD / (lanes.size() * sliceMillis);
    int laps = Math.max(laps(millis / 2, sliceMillis), floor);
    for (boolean hurried : List.of(true, false)) {
      if (promote) {
        System.gc();
      }
      runLaps(laps, hurried);
    }
  }

  Figures measure(int millis) throws InterruptedException {
    return runLaps(laps(millis, sliceMillis), false);
  }

  /** Longer slices get up to three times the time, so that there are still several of them. */
  static int laps(int millis, int sliceMillis) {
    double allowance = (double) Math.min(sliceMillis, Lane.LONG_MILLIS) / Lane.SHORT_MILLIS;
    return (int) Math.ceil(millis * allowance / sliceMillis);
  }

  private Figures runLaps(int laps, boolean hurried) throws InterruptedException {
    var figures = new Figures(Figures.thisJvm());
    for (int lap = 0; lap < laps; lap++) {
      for (int turn = 0; turn < lanes.size(); turn++) {
        int contestant = (lap + turn) % lanes.size();
        Lane lane = lanes.get(contestant);
        figures.add(contestant, lane.figures(crew.run(lane, sliceMillis, hurried)));
      }
    }
    return figures;
  }
}
