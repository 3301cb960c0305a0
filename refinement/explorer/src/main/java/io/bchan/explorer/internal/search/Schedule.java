package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.code.Fidelity;
import io.bchan.explorer.internal.code.Refusal;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * One execution: which thread passes how many points, and each choice that is not the ordinary one.
 */
public final class Schedule {
  /** A run of no points stands for the machine's last resort. */
  record Run(int thread, int points) {}

  /** In a token, a run's low four bits are its thread, and this number stands for a choice. */
  private static final int CHOICE = 15;

  private static final int MAX_POINTS = 1 << 26;

  /** Tokens that begin with one of these are an earlier release's, and mean something else. */
  private static final String OLD = "[stu]";

  private static final String PREFIX = "v";

  Fidelity fidelity = Fidelity.USUAL;

  /** A hash of the instructions at which the points were passed, once it has been replayed. */
  @Nullable Integer digest;

  final List<Run> runs = new ArrayList<>();

  /** The name of the option taken, by the number of points passed before it. */
  final SortedMap<Integer, Integer> choices = new TreeMap<>();

  /** Returns whether the main thread runs the factory among the other threads. */
  public boolean hasTimedSetUp() {
    return fidelity.has(Fidelity.Need.TIMED_SET_UP);
  }

  /** Returns the runs and the choices alone, for a replay on another machine. */
  Schedule steps() {
    Schedule copy = new Schedule();
    copy.runs.addAll(runs);
    copy.choices.putAll(choices);
    return copy;
  }

  void addLastResort() {
    runs.add(new Run(0, 0));
  }

  void addPoint(int thread) {
    int last = runs.size() - 1;
    if (last >= 0 && runs.get(last).thread == thread && runs.get(last).points > 0) {
      runs.set(last, new Run(thread, runs.get(last).points + 1));
    } else {
      runs.add(new Run(thread, 1));
    }
  }

  /**
   * Returns the schedule as a word that needs no quoting, with a check against slips in copying.
   */
  public String token() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    write(out, Objects.requireNonNull(digest));
    write(out, fidelity.needs().stream().mapToInt(Schedule::bitOf).sum());
    write(out, fidelity.extraThreads());
    write(out, fidelity.timed().size());
    fidelity.timed().forEach(hash -> write(out, hash));
    runs.forEach(run -> write(out, run.points << 4 | run.thread));
    choices.forEach(
        (point, name) -> {
          write(out, point << 4 | CHOICE);
          write(out, name + 1);
        });
    int check = check(out.toByteArray());
    out.write(check);
    out.write(check >> 8);
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
  }

  public static Schedule parse(String token) {
    if (token.matches(OLD + "[\\w-]{3,}")) {
      throw new Refusal(
          "the token is from an earlier release, which numbered the steps differently; explore again for a new one");
    }
    Schedule schedule = new Schedule();
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(token.substring(1));
      ByteBuffer in = ByteBuffer.wrap(Arrays.copyOf(bytes, bytes.length - 2));
      schedule.digest = read(in);
      int bits = read(in);
      Set<Fidelity.Need> needs = EnumSet.allOf(Fidelity.Need.class);
      needs.removeIf(need -> (bits & bitOf(need)) == 0);
      int extraThreads = read(in) & CHOICE;
      List<Integer> timed = Stream.generate(() -> read(in)).limit(read(in)).toList();
      schedule.fidelity = new Fidelity(needs, extraThreads, timed);
      long points = 0;
      while (in.hasRemaining()) {
        int word = read(in);
        if ((word & CHOICE) == CHOICE) {
          schedule.choices.put(word >>> 4, read(in) - 1);
        } else {
          schedule.runs.add(new Run(word & CHOICE, word >>> 4));
          points += word >>> 4;
        }
      }
      if (points <= MAX_POINTS && schedule.token().equals(token)) {
        return schedule;
      }
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | NegativeArraySizeException
        | BufferUnderflowException e) {
      throw damaged(token);
    }
    throw damaged(token);
  }

  @SuppressWarnings("EnumOrdinal") // A token is for one build only.
  private static int bitOf(Fidelity.Need need) {
    return 1 << need.ordinal();
  }

  private static Refusal damaged(String token) {
    return new Refusal(
        "'" + token + "' is not a replay token; copy the whole token from a verdict");
  }

  private static int check(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }

  private static void write(ByteArrayOutputStream out, int number) {
    int rest = number;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      out.write(rest | 0x80);
    }
    out.write(rest);
  }

  private static int read(ByteBuffer in) {
    int number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      number |= (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }
}
