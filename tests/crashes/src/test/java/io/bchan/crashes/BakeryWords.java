package io.bchan.crashes;

import io.bchan.interprocess.internal.lock.Registers;
import io.bchan.interprocess.internal.lock.Registers.Word;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLongArray;

/** A lock file for the explorer, which tries every value that ThreadLocalRandom might give. */
final class BakeryWords {
  enum Form {
    /** Words are volatile, and others may clear those of the dead: Lamport's failure rule. */
    MAPPED,
    /** A word that is being written reads as anything. If its writer dies, it may stay so. */
    DISK
  }

  private static final long IN_FLUX = Long.MIN_VALUE;

  final Form form;
  final int participants;
  private final AtomicLongArray words;

  /** The monitor guards it, as the probe's lock of the operating system does. */
  private final boolean[] vacant;

  BakeryWords(Form form, int participants) {
    this.form = form;
    this.participants = participants;
    words = new AtomicLongArray(3 * participants);
    vacant = new boolean[participants];
  }

  @SuppressWarnings("EnumOrdinal")
  private static int at(Word word, int participant) {
    return 3 * participant + word.ordinal();
  }

  /** Anything is from TORN to 4. */
  long read(Word word, int participant) {
    long value = words.get(at(word, participant));
    if (value != IN_FLUX) {
      return value;
    }
    ThreadLocalRandom random = ThreadLocalRandom.current();
    return Registers.TORN + random.nextInt(3) + 3L * random.nextInt(2);
  }

  void write(Word word, int self, long value) {
    if (form == Form.DISK) {
      words.set(at(word, self), IN_FLUX);
    }
    words.set(at(word, self), value);
  }

  /** What a death in the middle of a write leaves. For a tenure, the code relies on TORN. */
  void tear(Word word, int self) {
    words.set(at(word, self), word == Word.TENURE ? Registers.TORN : IN_FLUX);
  }

  synchronized void setVacant(int self, boolean isVacant) {
    vacant[self] = isVacant;
  }

  synchronized void clearIfDead(int participant) {
    if (vacant[participant]) {
      write(Word.FLAG, participant, 0);
      write(Word.TICKET, participant, 0);
    }
  }
}
