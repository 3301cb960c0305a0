package io.bchan.benchmarks.race;

import java.util.List;
import java.util.function.ToLongFunction;

/**
 * What all the threads did in one slice.
 *
 * @param nanos from the first thread's start to the last one's end
 * @param bytes how much the threads allocated
 */
public record Totals(
    long delivered, long nanos, long cpuNanos, long receiverCpuNanos, long parks, long bytes) {

  /** Adds up the shifts, and throws unless what was received is what was sent. */
  static Totals of(List<Shift> shifts) {
    long sent = sum(shifts, shift -> shift.tally().sent);
    long received = sum(shifts, shift -> shift.tally().received);
    if (sent != received || sum(shifts, shift -> shift.tally().balance) != 0) {
      throw new IllegalStateException(
          "messages were lost, repeated or changed: " + sent + " sent, " + received + " received");
    }
    long start = shifts.stream().mapToLong(Shift::start).min().orElseThrow();
    long end = shifts.stream().mapToLong(Shift::end).max().orElseThrow();
    return new Totals(
        received,
        end - start,
        sum(shifts, Shift::cpuNanos),
        sum(shifts, shift -> shift.tally().received > 0 ? shift.cpuNanos() : 0),
        sum(shifts, Shift::parks),
        sum(shifts, Shift::bytes));
  }

  /** Returns millions of messages a second. */
  double rate() {
    return delivered * 1e3 / nanos;
  }

  /** Shares out a time among the messages, in microseconds. */
  double microsEach(long totalNanos) {
    return totalNanos / 1e3 / delivered;
  }

  private static long sum(List<Shift> shifts, ToLongFunction<Shift> part) {
    return shifts.stream().mapToLong(part).sum();
  }
}
