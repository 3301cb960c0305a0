package io.bchan.explorer.internal.judge;

import io.bchan.explorer.internal.calls.Event;
import io.bchan.explorer.internal.calls.Forms;
import java.util.List;

/**
 * What stays the same while a queue is judged.
 *
 * @param channel whether calls go by Channel's names rather than Queue's
 * @param relaxed whether a call may be refused for any reason while another is in flight
 * @param refusable the threads with a send that may be refused
 */
public record QueueRules(
    int capacity,
    int messages,
    List<String> names,
    boolean channel,
    boolean relaxed,
    int refusable) {
  public static final int UNBOUNDED = Integer.MAX_VALUE;

  private static final List<String> OF_QUEUE =
      List.of("offer", "put", "timed offer", "", "", "poll", "take", "timed poll");
  private static final List<String> OF_CHANNEL =
      List.of(
          "trySend",
          "send",
          "timed send",
          "trySendSome",
          "sendSome",
          "tryReceive",
          "receive",
          "timed receive",
          "tryReceiveSome",
          "receiveSome");

  static boolean sends(int form) {
    return form < Forms.RECEIVES;
  }

  public static String nameOf(int form, boolean channel) {
    return (channel ? OF_CHANNEL : OF_QUEUE).get(form);
  }

  String callOf(int thread, int form) {
    return (thread < names.size() ? names.get(thread) + "'s " : "a last ") + nameOf(form, channel);
  }

  String describe(Event event) {
    int form = event.a;
    boolean batch = form % Forms.RECEIVES >= Forms.TRY_SOME;
    if (event.kind == Event.CALL) {
      int first = event.b >> 16;
      int count = event.b & 0xFFFF;
      String sent = count == 1 ? "" + first : first + ".." + (first + count - 1);
      return nameOf(form, channel) + "(" + (sends(form) ? sent : batch ? count : "") + ")";
    }
    if (event.kind == Event.RECEIPT) {
      return "=> " + (event.b == Event.FOREIGN ? "an unknown object" : event.b);
    }
    if (batch) {
      return "=> moved " + event.b;
    }
    if (sends(form)) {
      return form == Forms.WAIT ? "=> done" : "=> " + (event.b > 0);
    }
    return event.b == 0 ? "=> null" : "";
  }
}
