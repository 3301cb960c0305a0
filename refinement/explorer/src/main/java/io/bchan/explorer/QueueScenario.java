package io.bchan.explorer;

import io.bchan.explorer.internal.calls.Forms;
import io.bchan.explorer.internal.guest.QueueDriver;
import io.bchan.explorer.internal.judge.ChannelMapping;
import io.bchan.explorer.internal.judge.Judge;
import io.bchan.explorer.internal.judge.QueueJudge;
import io.bchan.explorer.internal.judge.QueueRules;
import io.bchan.explorer.internal.vm.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario in which threads pass the numbers 1, 2, 3 and so on through a queue or a channel. It
 * checks that no message is lost, repeated or reordered, that the capacity is exact, and that each
 * send happens-before its receipt.
 *
 * <pre>{@code
 * QueueScenario scenario =
 *     Scenario.queue(2, ArrayBlockingQueue::new).producers(2).messages(2).blocking();
 * Explorer.create().explore(scenario).assertHolds();
 * }</pre>
 *
 * <p>By default, one producer calls {@code offer} and one consumer calls {@code poll}, each
 * retrying until it has moved its messages. A queue that rounds its capacity up fails, given enough
 * messages.
 *
 * <p>One call counts as coming before another only if its return happens-before the other's start.
 * A failed {@code offer} or {@code poll} is judged on its own, against the calls that come before
 * it. So a correct queue may be full to {@code offer} while it is empty to {@code poll}.
 */
public final class QueueScenario extends Scenario {
  private static final int MAX_MESSAGES = 1000;
  private static final int MOST_BY_DEFAULT = 9;

  /**
   * What is under test. {@code type} is that of its messages: I, J, L for String, or R for
   * Runnable.
   */
  record Subject(
      int capacity,
      SizedFactory<?> factory,
      boolean channel,
      char type,
      @Nullable ClassLoader loader,
      boolean unbounded,
      boolean relaxed) {
    Subject {
      atLeastOne("capacity", capacity);
    }

    Subject(
        int capacity,
        SizedFactory<?> factory,
        boolean channel,
        char type,
        @Nullable ClassLoader loader) {
      this(capacity, factory, channel, type, loader, false, false);
    }

    Subject promising(boolean noBound, boolean mayFail) {
      return new Subject(
          capacity, factory, channel, type, loader, unbounded || noBound, relaxed || mayFail);
    }

    int bound() {
      return unbounded ? QueueRules.UNBOUNDED : capacity;
    }
  }

  /** Alike producers and consumers. {@code messages} is 0 until it is given. */
  private record Crowd(int producers, int consumers, int messages, boolean blocking) {}

  final Subject subject;
  private final Crowd crowd;
  private final List<List<Call>> scripts;
  private final @Nullable Function<Fields, List<?>> mapping;

  QueueScenario(Subject subject) {
    this(subject, new Crowd(1, 1, 0, false), List.of(), null);
  }

  private QueueScenario(
      Subject subject,
      Crowd crowd,
      List<List<Call>> scripts,
      @Nullable Function<Fields, List<?>> mapping) {
    fewThreads(Math.max((long) crowd.producers + crowd.consumers, scripts.size()));
    this.subject = subject;
    this.crowd = crowd;
    this.scripts = scripts;
    this.mapping = mapping;
  }

  /** Sets the number of producers. */
  public QueueScenario producers(int count) {
    return with(
        new Crowd(atLeastOne("producers", count), crowd.consumers, crowd.messages, crowd.blocking));
  }

  /** Sets the number of consumers, who share the messages evenly. */
  public QueueScenario consumers(int count) {
    return with(
        new Crowd(crowd.producers, atLeastOne("consumers", count), crowd.messages, crowd.blocking));
  }

  /**
   * Sets the number of messages that each producer sends. By default there is one more message in
   * all than the capacity or, between just two threads, than twice the capacity. That default is
   * capped at 9, before it is shared among the producers and rounded up.
   */
  public QueueScenario messages(int count) {
    return with(
        new Crowd(crowd.producers, crowd.consumers, atLeastOne("messages", count), crowd.blocking));
  }

  /** Makes the producers put and the consumers take, or on a channel, send and receive. */
  public QueueScenario blocking() {
    return with(new Crowd(crowd.producers, crowd.consumers, crowd.messages, true));
  }

  /**
   * Adds a thread that makes these calls. Such threads replace the identical producers and
   * consumers that the scenario would otherwise have. Together they must receive as many messages
   * as they send. Only a channel has batch calls.
   */
  public QueueScenario thread(Call... calls) {
    atLeastOne("the number of calls", calls.length);
    return new QueueScenario(subject, crowd, plus(scripts, List.of(calls)), mapping);
  }

  /**
   * Adds a check of every write that the queue makes. Your function computes the messages in the
   * queue, oldest first, from its fields. Each write must leave that list alone, add one message at
   * its end, or remove its first, and the calls' results must agree with those changes. {@link
   * Fields} has an example.
   */
  public QueueScenario mapping(Function<Fields, List<?>> ch) {
    return new QueueScenario(subject, crowd, scripts, ch);
  }

  /** Says that the queue never refuses a message. The factory is still given the capacity. */
  public QueueScenario unbounded() {
    return new QueueScenario(subject.promising(true, false), crowd, scripts, mapping);
  }

  /**
   * Lets an {@code offer} or a {@code poll} fail for no reason while another call is in progress.
   * Use it for a queue that promises no more than that.
   */
  public QueueScenario relaxed() {
    return new QueueScenario(subject.promising(false, true), crowd, scripts, mapping);
  }

  private QueueScenario with(Crowd changed) {
    return new QueueScenario(subject, changed, scripts, mapping);
  }

  private List<List<Call>> crowdScripts() {
    long wanted = (crowd.producers + crowd.consumers == 2 ? 2L : 1L) * subject.capacity + 1;
    int total = (int) Math.min(wanted, MOST_BY_DEFAULT);
    int each =
        crowd.messages > 0 ? crowd.messages : (total + crowd.producers - 1) / crowd.producers;
    int all = fewMessages((long) each * crowd.producers);
    List<List<Call>> result = new ArrayList<>();
    for (int p = 0; p < crowd.producers; p++) {
      result.add(List.of((crowd.blocking ? Call.Kind.PUT : Call.Kind.OFFER).times(each)));
    }
    for (int c = 0; c < Math.min(crowd.consumers, all); c++) {
      int share = all / crowd.consumers + (c < all % crowd.consumers ? 1 : 0);
      result.add(List.of((crowd.blocking ? Call.Kind.TAKE : Call.Kind.POLL).times(share)));
    }
    return result;
  }

  private static int fewMessages(long count) {
    if (count > MAX_MESSAGES) {
      throw new IllegalArgumentException(
          count + " messages are too many to explore; use at most " + MAX_MESSAGES + " in all");
    }
    return (int) count;
  }

  private static int moved(List<Call> calls, boolean sent) {
    return fewMessages(
        calls.stream().filter(c -> c.kind().sends() == sent).mapToLong(Call::messages).sum());
  }

  @Override
  Program program() {
    List<List<Call>> threads = scripts.isEmpty() ? crowdScripts() : scripts;
    List<Call> all = threads.stream().flatMap(List::stream).toList();
    int total = moved(all, true);
    check(all, total);
    List<Action<?>> bodies = new ArrayList<>();
    int sent = 0;
    int refusable = 0;
    int poller = -1;
    for (List<Call> calls : threads) {
      boolean refused = calls.stream().anyMatch(c -> c.kind().sends() && c.kind() != Call.Kind.PUT);
      refusable |= refused ? 1 << bodies.size() : 0;
      poller = calls.stream().anyMatch(c -> c.kind() == Call.Kind.POLL) ? bodies.size() : poller;
      bodies.add(body(calls, sent + 1, subject.type));
      sent += moved(calls, true);
    }
    List<String> names = names(threads);
    QueueRules rules =
        new QueueRules(subject.bound(), total, names, subject.channel, subject.relaxed, refusable);
    List<Supplier<Judge>> judges = List.of(() -> new QueueJudge(rules));
    Function<Fields, List<?>> ch = mapping;
    Action<Object> lastLook = QueueDriver::pollOnceMore;
    String unfilled =
        "The messages do not outnumber the capacity, so an overflow could not have shown.";
    return new Program(
        title(threads, names),
        subject.loader,
        factory(subject.factory, subject.capacity),
        names,
        bodies,
        poller < 0 ? List.of() : List.of(lastLook),
        poller,
        ch == null ? judges : plus(judges, () -> ChannelMapping.start(subject.bound(), ch)),
        subject.unbounded || total > subject.capacity ? List.of() : List.of(unfilled));
  }

  private void check(List<Call> all, int total) {
    if (total != moved(all, false)) {
      throw new IllegalArgumentException(
          "the threads send "
              + total
              + " messages and receive "
              + moved(all, false)
              + "; make these equal");
    }
    if (!subject.channel
        && all.stream().anyMatch(c -> c.kind().form % Forms.RECEIVES >= Forms.TRY_SOME)) {
      throw new IllegalArgumentException(
          "a queue has no batch calls; use Scenario.channel, or single calls");
    }
  }

  private static Factory<?> factory(SizedFactory<?> sized, int capacity) {
    return () -> sized.create(capacity);
  }

  private static Action<?> body(List<Call> calls, int first, char type) {
    int[] script =
        calls.stream().flatMapToInt(c -> IntStream.of(c.kind().form, c.messages())).toArray();
    return queue -> QueueDriver.run(queue, script, first, type);
  }

  private static List<String> names(List<List<Call>> threads) {
    List<String> roles =
        threads.stream()
            .map(
                calls ->
                    moved(calls, false) == 0
                        ? "producer"
                        : moved(calls, true) == 0 ? "consumer" : "thread")
            .toList();
    List<String> names = new ArrayList<>();
    for (String role : roles) {
      long before = roles.subList(0, names.size()).stream().filter(role::equals).count();
      names.add(roles.indexOf(role) == roles.lastIndexOf(role) ? role : role + " " + (before + 1));
    }
    return names;
  }

  private String title(List<List<Call>> threads, List<String> names) {
    String contract =
        (subject.unbounded ? "as an unbounded queue" : "as BChan of capacity " + subject.capacity)
            + (subject.relaxed ? ", relaxed" : "");
    return IntStream.range(0, threads.size())
        .mapToObj(
            t ->
                threads.get(t).stream()
                    .map(
                        c ->
                            QueueRules.nameOf(c.kind().form, subject.channel) + " x" + c.messages())
                    .collect(Collectors.joining(", ", names.get(t) + ": ", "")))
        .collect(Collectors.joining("; ", contract + " (", ")"));
  }
}
