package io.bchan.explorer.internal.guest;

import org.jspecify.annotations.Nullable;

/** The initialisation of a class by whichever thread first uses it, as in JLS 12.4.2. */
final class Initialisation {
  /** For each thread, whether it may use the class. The interpreter reads this. */
  private final boolean[] open = new boolean[Vm.threadCount()];

  private final Class<?> type;
  private final @Nullable Runnable initialiser;
  private volatile boolean done;
  private boolean failed;

  private Initialisation(Class<?> type, @Nullable Runnable initialiser) {
    this.type = type;
    this.initialiser = initialiser;
  }

  static Initialisation of(Class<?> type, @Nullable Runnable initialiser) {
    return new Initialisation(type, initialiser);
  }

  /** Runs before the instruction that needs the class, which then starts again. */
  void pass() {
    int thread = Vm.threadNumber();
    if (!done) {
      synchronized (this) {
        if (failed) {
          throw new NoClassDefFoundError("Could not initialize class " + type.getName());
        }
        if (!done) {
          run(thread);
        }
      }
    }
    open[thread] = true;
  }

  private void run(int thread) {
    open[thread] = true;
    try {
      Vm.initialiseSupertypes(type);
      if (initialiser != null) {
        initialiser.run();
      }
      done = true;
    } catch (Throwable thrown) {
      open[thread] = false;
      failed = true;
      throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
  }
}
