package io.bchan.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.support.corpus.Order;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicIntegerArray;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

/**
 * Holds the reduced search to two naive models, on generated programs over two locations. Volatile
 * programs must have exactly the outcomes of their interleavings; release/acquire programs exactly
 * those of a model with a history for each location and a view for each thread.
 */
@Tag("thorough")
class ReductionTest {
  /** A read, or the write of a value that no other write has. */
  record Op(boolean writes, int cell) {}

  static final class Run {
    final AtomicIntegerArray cells = new AtomicIntegerArray(2);
    final int[] seen = new int[9];

    void perform(List<Op> ops, int thread, Order order) {
      for (int i = 0; i < ops.size(); i++) {
        if (ops.get(i).writes()) {
          order.set(cells, ops.get(i).cell(), 3 * thread + i + 1);
        } else {
          seen[3 * thread + i] = order.get(cells, ops.get(i).cell());
        }
      }
    }
  }

  @Provide
  Arbitrary<List<List<Op>>> programs() {
    Arbitrary<Op> op =
        Combinators.combine(Arbitraries.of(true, false), Arbitraries.of(0, 1)).as(Op::new);
    return op.list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .list()
        .ofMinSize(2)
        .ofMaxSize(3)
        .filter(p -> p.stream().mapToInt(List::size).sum() <= 7);
  }

  @Property(tries = 40, seed = "5")
  void outcomesAreThoseOfTheNaiveModel(
      @ForAll("programs") List<List<Op>> program, @ForAll boolean weak) {
    Set<String> expected = new HashSet<>();
    List<List<Message>> histories = List.of(List.of(Message.FIRST), List.of(Message.FIRST));
    enumerate(program, weak, new int[3], histories, new int[3][2], new int[9], expected);
    assertThat(outcomes(program, weak ? Order.ACQUIRE_RELEASE : Order.VOLATILE))
        .isEqualTo(expected);
  }

  /** Asks for an outcome not yet seen, until there is none. */
  private static Set<String> outcomes(List<List<Op>> program, Order order) {
    ThreadScenario<Run> scenario = Scenario.of(Run::new);
    for (int t = 0; t < program.size(); t++) {
      int thread = t;
      List<Op> ops = program.get(t);
      scenario = scenario.thread("t" + t, run -> run.perform(ops, thread, order));
    }
    List<String> found = new ArrayList<>();
    while (true) {
      Verdict verdict =
          Case.EXPLORER.explore(
              scenario.expect(
                  "",
                  run -> {
                    assert found.contains(Arrays.toString(run.seen)) : Arrays.toString(run.seen);
                    return true;
                  }));
      if (verdict.status() == Verdict.Status.HOLDS) {
        return new HashSet<>(found);
      }
      assertThat(verdict.fault()).contains(Fault.EXCEPTION);
      found.add(verdict.summary().replaceFirst(".*(\\[.*]).*", "$1"));
    }
  }

  /** A view holds, for each location, the value of the latest write that is known. */
  private record Message(int value, List<Integer> view) {
    static final Message FIRST = new Message(0, List.of(0, 0));
  }

  private static void enumerate(
      List<List<Op>> program,
      boolean weak,
      int[] done,
      List<List<Message>> histories,
      int[][] views,
      int[] seen,
      Set<String> outcomes) {
    boolean ended = true;
    for (int t = 0; t < program.size(); t++) {
      if (done[t] == program.get(t).size()) {
        continue;
      }
      ended = false;
      Op op = program.get(t).get(done[t]);
      List<Message> history = histories.get(op.cell());
      int id = 3 * t + done[t]++;
      int[] view = views[t];
      for (int at = weak ? place(history, view[op.cell()]) : history.size() - 1;
          at < history.size();
          at++) {
        views[t] = view.clone();
        List<List<Message>> next = new ArrayList<>(histories);
        if (op.writes()) {
          views[t][op.cell()] = id + 1;
          next.set(op.cell(), new ArrayList<>(history));
          next.get(op.cell()).add(at + 1, new Message(id + 1, List.of(views[t][0], views[t][1])));
        } else {
          seen[id] = history.get(at).value();
          for (int cell = 0; cell < 2; cell++) {
            int told = history.get(at).view().get(cell);
            views[t][cell] =
                place(histories.get(cell), told) > place(histories.get(cell), view[cell])
                    ? told
                    : view[cell];
          }
        }
        enumerate(program, weak, done, next, views, seen, outcomes);
      }
      views[t] = view;
      done[t]--;
    }
    if (ended) {
      outcomes.add(Arrays.toString(seen));
    }
  }

  private static int place(List<Message> history, int value) {
    return history.stream().map(Message::value).toList().indexOf(value);
  }
}
