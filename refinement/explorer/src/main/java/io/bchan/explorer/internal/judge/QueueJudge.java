package io.bchan.explorer.internal.judge;

import io.bchan.explorer.Fault;
import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Event.Stamp;
import io.bchan.explorer.internal.calls.Forms;
import io.bchan.explorer.internal.memory.Fingerprinter;
import io.bchan.explorer.internal.memory.Hashes;
import io.bchan.explorer.internal.memory.Memory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a queue's answers to BChan, one call being before another only if its return happens-before
 * the other's start.
 *
 * <p>Calls that succeed must move each message once, in order, within the capacity. A refusal is
 * judged by itself: it is right if the channel can have been full, or empty, given the calls before
 * it. Refusals cannot be asked to share one order, since in a correct release/acquire ring the two
 * sides may each miss the other's last step.
 *
 * <p>A call still under way is given the benefit of the doubt once it has written to shared memory.
 * One that has only read cannot have been the cause of anything.
 *
 * <p>A refused call that wrote, say to take a ticket, may leave a new state each time. Its retry
 * therefore counts as a deviation, until some call has succeeded or nothing else can happen.
 */
public final class QueueJudge implements Judge {
  private static final BitSet NONE = new BitSet();
  private static final int LAST_RESORTS = 3;
  private static final Stamp NEVER = new Stamp(0, Integer.MAX_VALUE);

  /**
   * @param offered the start of the send, until the message is received
   * @param accepted the send's successful return
   * @param received the receive's return
   * @param after the accepted messages that must come out first
   * @param owedBy if not 0, the threads one of whose present calls must return this message
   * @param debt what is wrong if none of them does
   */
  private record Message(
      Stamp offered,
      Stamp accepted,
      Stamp received,
      BitSet after,
      int owedBy,
      @Nullable Violation debt) {
    static final Message UNSENT = new Message(NEVER, NEVER, NEVER, NONE, 0, null);

    boolean isHeld() {
      return !accepted.equals(NEVER) && received.equals(NEVER);
    }
  }

  /**
   * @param count how many more messages it may move, or 0 between calls
   * @param known for a send, how many receipts are before it
   * @param held for a receive, the accepted messages that are before it
   */
  private record Call(int form, int first, int count, int effects, int known, BitSet held) {
    static final Call IDLE = new Call(0, 0, 0, 0, 0, NONE);
  }

  final QueueRules rules;
  private final Message[] messages;
  private final Call[] calls;

  /**
   * For each thread, how many of its calls have written and been refused since anyone succeeded.
   */
  private final int[] refusals;

  private Overlaps overlaps;
  private int accepted;
  private int received;
  private long hash;

  public QueueJudge(QueueRules rules) {
    this.rules = rules;
    messages = new Message[rules.messages() + 1];
    calls = new Call[rules.names().size() + 1];
    refusals = new int[calls.length];
    overlaps = Overlaps.none(rules.names().size());
    Arrays.fill(messages, Message.UNSENT);
    Arrays.fill(calls, Call.IDLE);
  }

  private QueueJudge(QueueJudge before) {
    rules = before.rules;
    messages = before.messages.clone();
    calls = before.calls.clone();
    refusals = before.refusals.clone();
    overlaps = before.overlaps;
    accepted = before.accepted;
    received = before.received;
  }

  @Override
  public Judge hear(Event event) {
    Call call = calls[event.thread];
    int effects = call.effects | event.effects;
    if (event.kind == Event.STOPPED && (effects == call.effects || call.count == 0)) {
      return this;
    }
    QueueJudge next = new QueueJudge(this);
    next.calls[event.thread] =
        new Call(call.form, call.first, call.count, effects, call.known, call.held);
    switch (event.kind) {
      case Event.CALL -> next.begin(event);
      case Event.RECEIPT -> next.receive(event);
      case Event.RETURN -> next.end(event);
      default -> {}
    }
    next.overlaps = rules.relaxed() ? overlaps.after(event) : overlaps;
    return next;
  }

  private void begin(Event event) {
    int form = event.a;
    int first = event.b >> 16;
    int count = event.b & 0xFFFF;
    BitSet held = new BitSet();
    int known = 0;
    for (int m = 1; m < messages.length; m++) {
      held.set(m, messages[m].isHeld() && event.follows(messages[m].accepted));
      known += event.follows(messages[m].received) ? 1 : 0;
    }
    boolean refusable = form % Forms.RECEIVES != Forms.WAIT;
    boolean sends = QueueRules.sends(form);
    calls[event.thread] =
        new Call(
            form,
            first,
            count,
            0,
            sends && refusable ? known : 0,
            !sends && refusable ? held : NONE);
    for (int m = first; sends && m < first + count; m++) {
      messages[m] = new Message(event.stamp(), NEVER, NEVER, held, 0, null);
      held = copy(held);
      held.set(m);
    }
  }

  private void receive(Event event) {
    int m = event.b;
    String call = rules.callOf(event.thread, event.a);
    if (m < 1 || m >= messages.length || messages[m].equals(Message.UNSENT)) {
      String what = m == Event.FOREIGN ? "something" : m + ",";
      throw new Violation(
          Fault.UNSENT_MESSAGE, call + " returned " + what + " which was never sent");
    }
    Message message = messages[m];
    if (!message.received.equals(NEVER)) {
      throw new Violation(
          Fault.REPEATED_MESSAGE, call + " returned " + m + ", which was received already");
    }
    if (message.debt != null && (message.owedBy >> event.thread & 1) == 0) {
      throw message.debt;
    }
    if (event.thread < rules.names().size() && !event.follows(message.offered)) {
      throw new Violation(
          Fault.RACE,
          call
              + " returned "
              + m
              + ", but its sending does not happen-before that, so the message's"
              + " own fields are in a race; publish it with a release, and read it with an acquire");
    }
    for (int a = message.after.nextSetBit(0); a >= 0; a = message.after.nextSetBit(a + 1)) {
      String text = call + " returned " + m + " ahead of " + a + ", which was sent before it";
      owe(a, event.thread, new Violation(Fault.REORDERED_MESSAGE, text));
    }
    messages[m] = new Message(NEVER, message.accepted, event.stamp(), NONE, 0, null);
    received++;
    forget(m);
  }

  /**
   * Takes a received message out of every set, so that states with different pasts can be equal.
   */
  private void forget(int m) {
    for (int i = 1; i < messages.length; i++) {
      Message old = messages[i];
      if (old.after.get(m)) {
        messages[i] =
            new Message(
                old.offered,
                old.accepted,
                old.received,
                without(old.after, m),
                old.owedBy,
                old.debt);
      }
    }
    for (int t = 0; t < calls.length; t++) {
      Call old = calls[t];
      if (old.held.get(m)) {
        calls[t] =
            new Call(old.form, old.first, old.count, old.effects, old.known, without(old.held, m));
      }
    }
  }

  /** Unlike clone, this does not trim the original, which another thread may be reading. */
  private static BitSet copy(BitSet set) {
    return set.get(0, set.length());
  }

  private static BitSet without(BitSet set, int m) {
    BitSet result = copy(set);
    result.clear(m);
    return result;
  }

  /** Demands that another thread's receive, already under way, return message {@code m}. */
  private void owe(int m, int asker, Violation otherwise) {
    int receivers = 0;
    for (int t = 0; t < calls.length; t++) {
      receivers |= t != asker && underWay(t, false) > 0 ? 1 << t : 0;
    }
    Message old = messages[m];
    setDebt(
        m,
        old.debt == null ? receivers : receivers & old.owedBy,
        old.debt == null ? otherwise : old.debt);
  }

  private void setDebt(int m, int owedBy, Violation debt) {
    if (owedBy == 0) {
      throw debt;
    }
    Message old = messages[m];
    messages[m] = new Message(old.offered, old.accepted, old.received, old.after, owedBy, debt);
  }

  private void end(Event event) {
    Call call = calls[event.thread];
    int moved = event.b;
    String name = rules.callOf(event.thread, call.form);
    calls[event.thread] = Call.IDLE;
    if (moved < 0 || moved > call.count) {
      throw new Violation(
          Fault.UNSENT_MESSAGE, name + " claims to have moved " + moved + " messages");
    }
    if (QueueRules.sends(call.form)) {
      endSend(event, call, name);
    } else {
      endReceive(event, call, name);
    }
    int held = accepted - received - allUnderWay(false);
    if (held > rules.capacity()) {
      throw new Violation(
          Fault.CAPACITY_EXCEEDED,
          "the queue holds " + held + " messages, but its capacity is " + rules.capacity());
    }
    if (moved > 0) {
      Arrays.fill(refusals, 0);
    } else {
      refusals[event.thread] =
          (call.effects & Memory.WROTE) == 0
              ? 0
              : Math.min(refusals[event.thread], LAST_RESORTS) + 1;
    }
  }

  private void endSend(Event event, Call call, String name) {
    for (int m = call.first; m < call.first + call.count; m++) {
      Message old = messages[m];
      if (m < call.first + event.b) {
        messages[m] =
            new Message(old.offered, event.stamp(), old.received, old.after, old.owedBy, old.debt);
        accepted++;
      } else if (old.received.equals(NEVER)) {
        messages[m] = Message.UNSENT;
      } else {
        throw new Violation(
            Fault.UNSENT_MESSAGE, name + " refused " + m + ", and yet it was received");
      }
    }
    int most = accepted + allUnderWay(true) - call.known;
    if (event.b < call.count && most < rules.capacity() && !overlaps.excuse(event.thread)) {
      throw new Violation(
          Fault.WRONGLY_REFUSED,
          name
              + " refused "
              + (call.first + event.b)
              + " when the queue held at most "
              + most
              + (rules.capacity() == QueueRules.UNBOUNDED ? "" : " of " + rules.capacity()));
    }
  }

  private void endReceive(Event event, Call call, String name) {
    if (event.b == 0 && (call.form - Forms.RECEIVES) % Forms.TRY_SOME == Forms.WAIT) {
      throw new Violation(Fault.WRONGLY_REFUSED, name + " returned nothing instead of waiting");
    }
    for (int m = 1; m < messages.length; m++) {
      Message message = messages[m];
      if (message.debt != null) {
        setDebt(m, message.owedBy & ~(1 << event.thread), message.debt);
      }
      if (event.b < call.count && call.held.get(m) && !overlaps.excuse(event.thread)) {
        String text = name + " found the queue empty, though " + m + " had been accepted before it";
        owe(m, event.thread, new Violation(Fault.LOST_MESSAGE, text));
      }
    }
  }

  /** Returns how many messages a thread's present call may have moved already. */
  private int underWay(int thread, boolean sends) {
    Call call = calls[thread];
    return call.effects != 0 && QueueRules.sends(call.form) == sends ? call.count : 0;
  }

  private int allUnderWay(boolean sends) {
    int total = 0;
    for (int t = 0; t < calls.length; t++) {
      total += underWay(t, sends);
    }
    return total;
  }

  @Override
  public boolean holdsBack(int thread, int running) {
    if (refusals[thread] == 0) {
      return false;
    }
    for (int t = 0; t < calls.length; t++) {
      if ((running >> t & 1) != 0 && (refusals[t] == 0 || calls[t].count > 0)) {
        return true;
      }
    }
    return refusals[thread] > LAST_RESORTS;
  }

  @Override
  public long hash(Fingerprinter fingerprinter) {
    if (hash == 0) {
      hash = hashOfValues();
    }
    long result = rules.relaxed() ? Hashes.mix(hash, overlaps.hash(fingerprinter)) : hash;
    for (int m = 1; m < messages.length; m++) {
      Message message = messages[m];
      Stamp receipt = message.received;
      if (receipt.equals(NEVER)) {
        add(fingerprinter, message.offered);
        add(fingerprinter, message.accepted);
      } else if (!fingerprinter.isKnownTo(rules.refusable(), receipt.thread(), receipt.time())) {
        result = Hashes.mix(result, m);
        add(fingerprinter, receipt);
      }
    }
    return result;
  }

  private static void add(Fingerprinter fingerprinter, Stamp stamp) {
    if (!stamp.equals(NEVER)) {
      fingerprinter.event(stamp.thread(), stamp.time());
    }
  }

  private long hashOfValues() {
    long h = 1;
    for (Message message : messages) {
      int stage =
          (message.offered.equals(NEVER) ? 0 : 1)
              | (message.accepted.equals(NEVER) ? 0 : 2)
              | (message.received.equals(NEVER) ? 0 : 4);
      h = mix(Hashes.mix(h, message.owedBy * 8L + stage), message.after);
    }
    for (int t = 0; t < calls.length; t++) {
      Call call = calls[t];
      long packed = (long) call.known << 32 | call.count << 16 | refusals[t] << 2 | call.effects;
      h = mix(Hashes.mix(h, packed), call.held);
    }
    return h;
  }

  private static long mix(long hash, BitSet set) {
    long h = hash;
    for (int m = set.nextSetBit(0); m >= 0; m = set.nextSetBit(m + 1)) {
      h = Hashes.mix(h, ~m);
    }
    return h;
  }

  @Override
  public String describe(Event event) {
    return rules.describe(event);
  }

  @Override
  public @Nullable Violation explain(Violation stuck) {
    List<Integer> held = new ArrayList<>();
    for (int m = 1; m < messages.length; m++) {
      if (messages[m].isHeld()) {
        held.add(m);
      }
    }
    if (held.isEmpty()) {
      return null;
    }
    boolean lost = stuck.fault == Fault.ENDLESS_SPIN && accepted == rules.messages();
    String numbers = held.toString().replaceAll("[\\[\\]]", "");
    return new Violation(
        lost ? Fault.LOST_MESSAGE : stuck.fault,
        stuck.getMessage() + "; accepted and never received: " + numbers);
  }
}
