package io.bchan.faults;

import io.bchan.explorer.Explorer;
import java.lang.reflect.InvocationTargetException;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;

/** Sets one tool on one published fault, in whichever release is first on the class path. */
public final class Finder {
  static final String FOUND = "Violated";
  static final String PASSED = "Holds";

  private Finder() {}

  /** Takes the tool and the fault's name. */
  public static void main(String[] args) throws ReflectiveOperationException {
    Threads<?> threads = Published.named(args[1]).threads();
    System.out.println(
        switch (args[0]) {
          case "explorer" -> explorer(threads);
          case "lincheck" -> lincheck(threads);
          default -> fray(threads);
        });
  }

  /** The other tools report no races, and these libraries have some on purpose. */
  private static String explorer(Threads<?> threads) {
    return Explorer.create().acceptingRaces().explore(threads.scenario()).toString();
  }

  /** By reflection, since Fray is on the class path only under its own JDK. */
  private static String fray(Threads<?> threads) throws ReflectiveOperationException {
    Class<?> launcher = Class.forName("org.pastalab.fray.junit.plain.FrayInTestLauncher");
    Runnable test = threads::run;
    try {
      launcher
          .getMethod("launchFrayTest", Runnable.class)
          .invoke(launcher.getField("INSTANCE").get(null), test);
      return PASSED;
    } catch (InvocationTargetException e) {
      return FOUND + ": " + e.getCause();
    }
  }

  private static String lincheck(Threads<?> threads) {
    try {
      Lincheck.runConcurrentTest(threads::run);
      return PASSED;
    } catch (LincheckAssertionError e) {
      return FOUND + e.getMessage();
    }
  }
}
