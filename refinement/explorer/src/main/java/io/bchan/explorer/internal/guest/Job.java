package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** A numbered message for a queue of Runnable. It is comparable, so that a priority queue works. */
final class Job implements Runnable, Comparable<Job> {
  final int number;

  Job(int number) {
    this.number = number;
  }

  @Override
  public void run() {}

  @Override
  public int compareTo(Job other) {
    return number - other.number;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Job job && job.number == number;
  }

  @Override
  public int hashCode() {
    return number;
  }
}
