package io.bchan.cli;

import static java.util.Objects.requireNonNullElse;

import io.bchan.explorer.CompiledClass;
import io.bchan.explorer.Recipe;
import io.bchan.stress.Subject;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options of {@code stress --class}. It is in the package of {@code verify} to hand them to
 * that command, so that both find a class, choose its constructor and refuse bad input alike.
 */
public final class SubjectOptions {
  /** More than verify's 2, which JCTools' SpscArrayQueue rounds up to this. */
  private static final int CAPACITY = 4;

  @Option(
      names = "--class",
      required = true,
      paramLabel = "CLASS",
      description = "A Queue whose constructor takes the capacity or nothing, or a Lock.")
  String className = "";

  @Option(
      names = {"--classpath", "--class-path", "-cp"},
      paramLabel = "PATH",
      description = "Its folders and jars, as for java (default: the current folder).")
  String classPath = ".";

  @Option(
      names = "--factory",
      paramLabel = "METHOD",
      description = "A static method of CLASS, or Other.method, that makes the queue or lock.")
  @Nullable String factory;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "The queue's exact capacity (default: 4).")
  @Nullable Integer capacity;

  @Option(
      names = "--producers",
      paramLabel = "P",
      description = "The most threads that may offer at once (default: 1).")
  @Nullable Integer producers;

  @Option(
      names = "--consumers",
      paramLabel = "C",
      description = "The most threads that may poll at once (default: 1).")
  @Nullable Integer consumers;

  @Option(names = "--unbounded", description = "The queue never refuses a message.")
  boolean unbounded;

  @Option(
      names = "--relaxed",
      description = "An offer or a poll may fail while another call is in flight.")
  boolean relaxed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "The most threads that the lock allows (default: any number).")
  @Nullable Integer threads;

  /**
   * Finds the class, and runs none of its code.
   *
   * @throws IllegalArgumentException with verify's message, if verify would refuse these options
   */
  public Subject subject() throws IOException {
    VerifyCommand verify = new VerifyCommand();
    verify.className = className;
    verify.capacity = capacity;
    verify.producers = few(producers);
    verify.consumers = few(consumers);
    verify.threads = few(threads);
    verify.unbounded = unbounded;
    verify.relaxed = relaxed;
    try (URLClassLoader loader = ClassPath.open(classPath)) {
      CompiledClass found = CompiledClass.find(loader, className);
      return new Subject(
          factory == null ? className : className + " by " + factory,
          List.of(loader.getURLs()),
          Recipe.of(verify.scenario(factory == null ? found : found.madeBy(factory))),
          requireNonNullElse(capacity, CAPACITY),
          requireNonNullElse(producers, 1),
          requireNonNullElse(consumers, 1),
          requireNonNullElse(threads, Integer.MAX_VALUE),
          relaxed);
    } catch (UsageException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** The explorer's limit on threads does not apply, since every test has just two actors. */
  private static @Nullable Integer few(@Nullable Integer count) {
    return count == null ? null : Math.min(count, 2);
  }
}
