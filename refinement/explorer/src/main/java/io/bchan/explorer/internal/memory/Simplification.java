package io.bchan.explorer.internal.memory;

/** What can make a search miss a behaviour. If one takes effect, the verdict is bounded. */
public enum Simplification {
  LAPS("Spin loops that count their laps were interrupted on their first and last laps only."),
  HISTORY(
      "Of a location written over and over, stale reads saw each value's latest write only, and at"
          + " most 16 values."),
  CLOCK(
      "Each thread had its own clock, which stood still, crept on, or jumped once past every"
          + " deadline."),
  ONE_CLOCK(
      "The threads' one clock stood still, crept on, or jumped past every deadline at most four times."),
  TIMEOUTS_LAST(
      "A timeout ended a wait, and a clock moved on by more than a millisecond, only when no thread"
          + " could run."),
  LATE_TIMEOUTS(
      "Once the scenario's own threads had ended, each daemon or idle worker timed out at most three"
          + " times."),
  MEANT_RACE(
      "A volatile field that a library reads or writes in plain mode was taken to race on purpose,"
          + " and its stale values were tried."),
  BULK("Bulk accesses to memory whose races are accepted saw no stale values."),
  OVERLAP(
      "Ordered accesses that overlap, but begin at different bytes, did not order each other, and were not tried in every order."),
  LEFT_WAITING(
      "A daemon, or a started thread at a queue, was still waiting at the end, which was not taken for a deadlock."),
  NATIVE_MEMORY("Memory from Unsafe began as zeros, and stayed usable after it was freed."),
  ACCESS("Reflection or a handle used a member to which the JVM may deny access."),
  METADATA("Reflection showed no names of parameters, type annotations, code sources or signers."),
  JMX("The platform's MBean server did nothing, and its beans told of a JVM with no options."),
  SLF4J("SLF4J's loggers were silent, though the class path has a provider."),
  IDENTITY("Identity hash codes and the ids of threads took one value each."),
  REFERENCE_QUEUES("No reference was put in its queue, and no cleaner ran."),
  RANDOMNESS(
      "Random numbers took only the two ends of a long range, and in the set-up the lowest."),
  SEED("A random generator's seed, or the id of the process, took one value."),
  STRING_POOL(
      "Whether the JVM had interned a text already was not varied, and no interned string was collected."),
  SET_ORDER("The elements of Set.of and Map.of came in one order."),
  MANY_PROCESSORS("The machine had more than one processor."),
  MACHINE("The machine had four processors, a gigabyte of heap and 512 frames to a stack."),
  LOAD_BUFFERING("No opaque write overtook an earlier opaque read, though one could have."),
  NARROW_FENCES("loadLoadFence and storeStoreFence ordered as much as acquire and release fences."),
  DENIAL("A static initialiser was denied a call, and so may have taken another path.");

  public final String sentence;

  Simplification(String sentence) {
    this.sentence = sentence;
  }
}
