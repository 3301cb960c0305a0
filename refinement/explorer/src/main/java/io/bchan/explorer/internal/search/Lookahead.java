package io.bchan.explorer.internal.search;

import io.bchan.explorer.internal.code.Growth;
import io.bchan.explorer.internal.search.Graph.Node;
import io.bchan.explorer.internal.search.Stepper.Step;
import io.bchan.explorer.internal.vm.Machine;
import io.bchan.explorer.internal.vm.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingDeque;
import java.util.concurrent.LinkedBlockingDeque;
import org.jspecify.annotations.Nullable;

/**
 * Takes, on a second thread, the steps that a search will soon ask for.
 *
 * <p>A step depends only on its state and on what the machine has built up, which that thread may
 * read but not change ({@link Growth}). The search uses a prepared step only if nothing has changed
 * since, and is charged for its work. So it goes exactly as it would alone, and never waits for a
 * step. The second thread starts from the tasks that are furthest off, so the two seldom do the
 * same one.
 */
final class Lookahead implements AutoCloseable {
  private static final int BATCH = 32;
  private static final int BATCHES = 16;

  private record Prepared(int growth, List<Step> steps) {}

  /** All the ways for one thread to step from one state. */
  static final class Job {
    private final State state;
    private final int thread;
    private final boolean rationing;
    private @Nullable Job next;

    /** Volatile, so that the search sees the steps' states whole. */
    private volatile @Nullable Prepared prepared;

    /** Volatile, so that the second thread soon sees it. If it does not, it only wastes time. */
    private volatile boolean needless;

    private Job(State state, int thread, boolean rationing, @Nullable Job next) {
      this.state = state;
      this.thread = thread;
      this.rationing = rationing;
      this.next = next;
    }
  }

  private final Machine machine;
  private final Growth growth;

  /** The tasks that have been taken from their layer, in its order. */
  private final ArrayDeque<Task> window = new ArrayDeque<>();

  private final BlockingDeque<List<Job>> batches = new LinkedBlockingDeque<>();

  private @Nullable SecondThread running;

  /** How many prepared steps have been used. */
  long used;

  Lookahead(Machine machine) {
    this.machine = machine;
    growth = machine.memory.profile.growth;
  }

  /** Starts the second thread, unless it has begun. */
  void begin() {
    if (running == null) {
      Stepper stepper = new Stepper(machine.twin());
      running = new SecondThread("bchan-lookahead", () -> serve(stepper));
      growth.shareWith(running);
      running.start();
    }
  }

  void beginPass() {
    window.clear();
    batches.clear();
  }

  /** Takes a layer's next task. The machine must be as it is for the search's own steps. */
  @Nullable Task poll(ArrayDeque<Task> layer) {
    growth.resume();
    while (running != null && window.size() < BATCHES * BATCH && layer.size() >= BATCH) {
      List<Job> batch = new ArrayList<>(2 * BATCH);
      for (int i = 0; i < BATCH; i++) {
        window.add(layer.remove());
        plan(window.getLast(), batch);
      }
      if (batches.size() >= BATCHES) {
        batches.pollFirst();
      }
      if (!batch.isEmpty()) {
        batches.addLast(batch);
      }
    }
    return window.isEmpty() ? layer.poll() : window.poll();
  }

  private void plan(Task task, List<Job> batch) {
    Node node = task.node();
    int threads = task.threads() & node.open;
    for (Job job = node.jobs; job != null; job = job.next) {
      threads &= ~(1 << job.thread);
    }
    for (; threads != 0 && node.state != null; threads &= threads - 1) {
      int thread = Integer.numberOfTrailingZeros(threads);
      node.jobs = new Job(node.state, thread, machine.rationing, node.jobs);
      batch.add(node.jobs);
    }
  }

  /** Takes a thread's job from a node, if there is one for the node's present state. */
  @Nullable Job claim(Node node, int thread) {
    for (Job job = node.jobs, before = null; job != null; before = job, job = job.next) {
      if (job.thread == thread) {
        if (before == null) {
          node.jobs = job.next;
        } else {
          before.next = job.next;
        }
        job.needless = true;
        return job.state == node.state ? job : null;
      }
    }
    return null;
  }

  /** Returns a job's step of this number, if it is ready and still good. */
  @Nullable Step step(@Nullable Job job, int number) {
    Prepared prepared = job == null ? null : job.prepared;
    if (prepared == null || prepared.growth != growth.count() || number >= prepared.steps.size()) {
      return null;
    }
    used++;
    machine.work += prepared.steps.get(number).work();
    return prepared.steps.get(number);
  }

  private void serve(Stepper stepper) {
    try {
      while (!Thread.currentThread().isInterrupted()) {
        for (Job job : batches.takeLast()) {
          if (!job.needless) {
            job.prepared = growth.read(() -> new Prepared(growth.count(), steps(job, stepper)));
          }
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static List<Step> steps(Job job, Stepper stepper) {
    List<Step> steps = new ArrayList<>(2);
    stepper.machine.rationing = job.rationing;
    try {
      for (int[] choices = Stepper.ORDINARY; choices != null && !job.needless; ) {
        Step step = stepper.take(job.state, job.thread, choices);
        steps.add(step);
        choices = step.following();
      }
      return steps;
    } catch (RuntimeException faultOrGrowth) {
      // The search meets it too, when it takes this step itself.
      return steps;
    }
  }

  @Override
  public void close() {
    growth.resume();
    if (running != null) {
      // Nothing here allocates, since the heap may be full.
      running.interrupt();
      running.await();
      running = null;
      growth.shareWith(null);
      beginPass();
    }
  }
}
