package io.bchan.support;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How to start a JVM: the java program, its options and its class path. */
public record Jvm(Path java, List<String> options, List<Path> classPath) {
  /** The folder of the running JDK. */
  public static final Path OWN_JDK = Path.of(System.getProperty("java.home", ""));

  /** Returns that JDK's java, with no options and no class path. */
  public static Jvm of(Path jdk) {
    return new Jvm(jdk.resolve("bin").resolve("java"), List.of(), List.of());
  }

  /** Returns the running java with its class path, which is good in any folder, and no options. */
  public static Jvm likeThisOne() {
    return of(OWN_JDK).withFirst(ownClassPath());
  }

  /** Returns the running JVM's class path, with each entry absolute. */
  public static List<Path> ownClassPath() {
    return Stream.of(System.getProperty("java.class.path", "").split(File.pathSeparator, -1))
        .map(entry -> Path.of(entry).toAbsolutePath())
        .toList();
  }

  /** Adds options after the others, which they therefore override. */
  public Jvm withOptions(List<String> more) {
    return new Jvm(java, Stream.concat(options.stream(), more.stream()).toList(), classPath);
  }

  /** Puts entries first on the class path, where they hide other versions of their classes. */
  public Jvm withFirst(List<Path> entries) {
    return new Jvm(java, options, Stream.concat(entries.stream(), classPath.stream()).toList());
  }

  /** Takes entries off the class path. */
  public Jvm without(Predicate<Path> unwanted) {
    return new Jvm(java, options, classPath.stream().filter(unwanted.negate()).toList());
  }

  /** Returns the command that runs a main class. */
  public ProcessBuilder command(Class<?> main, List<String> arguments) {
    return command(Stream.concat(Stream.of(main.getName()), arguments.stream()).toList());
  }

  /** Returns the command that ends in these words: any more options, what to run, its arguments. */
  public ProcessBuilder command(List<String> words) {
    List<String> command = new ArrayList<>(List.of(java.toString()));
    command.addAll(options);
    if (!classPath.isEmpty()) {
      command.add("-cp");
      command.add(
          classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }
    command.addAll(words);
    return new ProcessBuilder(command);
  }
}
