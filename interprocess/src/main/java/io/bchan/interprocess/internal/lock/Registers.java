package io.bchan.interprocess.internal.lock;

/** The words of a bakery's participants, as one of them sees them. Each word has one writer. */
public interface Registers {
  /** What a read returns if it has overlapped a write, and can tell. It is below every value. */
  long TORN = -1;

  /** No count gets this far, so a greater value is damage. */
  long GREATEST = 1L << 62;

  /** A participant's three words. */
  enum Word {
    /** It counts up, and is odd while the participant picks a ticket. */
    FLAG,
    /** It is 0 unless the participant holds the lock or waits for it. */
    TICKET,
    /** It is odd while the participant holds the lock, and grows from each holder to the next. */
    TENURE
  }

  /** Returns the number of the participant whose view this is. */
  int self();

  /** Returns a number above that of every participant that has ever written a word. */
  int participants();

  /** Reads any participant's word. It sees every write that has ended. */
  long read(Word word, int participant);

  /** Writes this participant's own word. The write has ended when this returns. */
  void write(Word word, long value);
}
