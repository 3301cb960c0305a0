package io.bchan.explorer.internal.search;

/**
 * Does work that the first thread can do without, or do again. It is a bare thread, since a future
 * needs memory in order to fail, and a search may fill the heap.
 */
final class SecondThread extends Thread {
  private final Runnable work;

  SecondThread(String name, Runnable work) {
    super(name);
    this.work = work;
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      work.run();
    } catch (RuntimeException | VirtualMachineError e) {
      // The first thread meets whatever matters, when it does that work itself.
    }
  }

  /** Waits for the end, which orders all that the thread did. Keeps the interrupt flag. */
  void await() {
    boolean interrupted = false;
    while (isAlive()) {
      try {
        join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
