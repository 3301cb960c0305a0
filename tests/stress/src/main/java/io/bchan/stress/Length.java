package io.bchan.stress;

import java.util.ArrayList;
import java.util.List;

/** How long jcstress runs. */
enum Length {
  /** Brief, and yielding and unpinned, so that it gets through on a busy machine. */
  SHORT(
      "-m quick -iters 1 -time 200 -sc false -af NONE -spinStyle THREAD_YIELD -strideSize 64 -strideCount 8 -pth false"),

  /** Each actor interpreted, under C1 and under C2, in every combination. */
  LONG("-m quick -iters 2 -time 250 -pth false"),

  /** jcstress's default preset, under each JVM configuration that it finds. */
  FULL("-m default");

  private final String options;

  Length(String options) {
    this.options = options;
  }

  /** Returns the options for jcstress, whose test JVMs are to get {@code jvmOption}. */
  List<String> options(String jvmOption) {
    List<String> all = new ArrayList<>(List.of(options.split(" ")));
    // -jvmArgs also turns off the search for further JVM configurations.
    all.addAll(List.of(this == FULL ? "-jvmArgsPrepend" : "-jvmArgs", jvmOption));
    return all;
  }
}
