package io.bchan.crashes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.bchan.interprocess.internal.lane.LaneReader;
import io.bchan.interprocess.internal.lane.LaneWriter;
import io.bchan.interprocess.internal.lane.Payload;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntBinaryOperator;

/** The real lane, with an account of what it may lose in a power cut, and what it may not. */
final class PowerCutLane {
  final CrashingStorage storage;
  private final SplittableRandom noise = new SplittableRandom(0);
  private final Payload payload = new Payload();

  /** A message is known by the value that it gave to p, since short ones may be equal. */
  private final NavigableMap<Long, byte[]> sent = new TreeMap<>();

  /** The messages that have not been received, and that no cut has excused. */
  private final NavigableSet<Long> owed = new TreeSet<>();

  private long forcedP;
  private long pAtCut;
  private boolean lossReported;

  /** Each side starts at its first call. */
  private LaneWriter writer;

  private LaneReader reader;

  PowerCutLane(int size) {
    storage = new CrashingStorage(size);
  }

  /** Returns whether there was room. */
  boolean send(int length) {
    writer = writer == null ? new LaneWriter(storage.lane) : writer;
    if (!writer.hasRoom(length)) {
      assertTrue(storage.lane.backlog() > 0, "an empty lane has room");
      return false;
    }
    byte[] message = Messages.noise(noise, length);
    writer.write(Messages.fill(payload, message));
    writer.publish();
    sent.put(storage.p(), message);
    owed.add(storage.p());
    return true;
  }

  /** Takes a message or a report of damage, and returns false if the lane is empty. */
  boolean receive() {
    reader = reader == null ? new LaneReader(storage.lane) : reader;
    if (!reader.hasRecord()) {
      assertTrue(owed.isEmpty(), "the lane is empty, and owes nothing");
      return false;
    }
    long from = storage.c();
    boolean whole = reader.read(payload);
    if (!whole) {
      String unused = reader.skipDamage();
    }
    reader.publish();
    long to = storage.c();
    assertTrue(from < to, "the receiver moves on");
    if (whole) {
      checkMessage(from, to);
    } else {
      assertTrue(from < pAtCut, "damage lies only in what was sent before the cut");
    }
    assertEquals(null, owed.floor(to), "a message that had to survive was skipped");
    lossReported = !whole;
    return true;
  }

  private void checkMessage(long from, long to) {
    assertNotNull(sent.get(to), "a message was received where none was sent");
    assertArrayEquals(sent.get(to), Messages.contents(payload), "the message that was sent here");
    assertTrue(
        lossReported || sent.subMap(from, false, to, false).isEmpty(),
        "messages were skipped without a report");
    owed.remove(to);
  }

  void drain() {
    while (receive()) {}
  }

  void force() {
    storage.force();
    forcedP = storage.p();
  }

  void cutPower(IntBinaryOperator choice) {
    storage.cutPower(choice);
    pAtCut = storage.p();
    sent.tailMap(pAtCut, false).clear();
    owed.tailSet(forcedP, false).clear();
    writer = null;
    reader = null;
  }
}
