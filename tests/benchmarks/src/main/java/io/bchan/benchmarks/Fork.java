package io.bchan.benchmarks;

import io.bchan.benchmarks.race.Trial;
import java.util.List;

/**
 * What one JVM runs: the contestants of a race, one cold start, or a lone JMH benchmark.
 *
 * @param row the first of the rows that take their figures from it
 */
record Fork(Row row, List<Trial> trials) {}
