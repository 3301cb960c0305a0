package io.bchan.packaging;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every type in an api.txt has an example in its Javadoc, and every example in the exported
 * packages compiles. An example is a list of statements or, if it starts with an annotation, of
 * members. It needs no imports, and may throw anything.
 */
class JavadocTest {
  private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();
  private static final Pattern EXAMPLE = Pattern.compile("(?s)<pre>\\{@code\\s(.*?)}</pre>");
  private static final Pattern MARGIN = Pattern.compile("(?m)^ *\\*");

  /** What an example may use, beside bchan's exported packages. */
  private static final List<String> LIBRARIES =
      List.of(
          "java.io",
          "java.nio",
          "java.nio.file",
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.concurrent.atomic",
          "java.util.concurrent.locks",
          "java.util.function",
          "net.jqwik.api");

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLI")
  void everyPublicTypeHasAnExample(Artifact artifact) throws IOException {
    Map<String, String> comments = typeComments(sources(artifact));
    assertThat(publicTypes(artifact))
        .isNotEmpty()
        .filteredOn(type -> !EXAMPLE.matcher(comments.getOrDefault(type, "")).find())
        .as("types whose Javadoc has no example in <pre>{@code ... }</pre>")
        .isEmpty();
  }

  @Test
  void everyExampleCompiles(@TempDir Path folder) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", System.getProperty("java.class.path")));
    for (Artifact artifact : Artifact.values()) {
      for (Path source : sources(artifact)) {
        for (Path example : writeExamples(artifact, source, folder)) {
          arguments.add(example.toString());
        }
      }
    }
    var errors = new ByteArrayOutputStream();
    int status = JAVAC.run(null, errors, errors, arguments.toArray(String[]::new));
    assertThat(status).as("%s", errors.toString(StandardCharsets.UTF_8)).isZero();
  }

  /** Makes each example a class, named after its file and line so that an error leads there. */
  private static List<Path> writeExamples(Artifact artifact, Path source, Path folder)
      throws IOException {
    String text = Files.readString(source);
    // A package apart from the type's own, so that an example can use only what is public.
    String home = "examples." + source.getParent().getFileName();
    String type = source.getFileName().toString().replace(".java", "").replace('-', '_');
    List<Path> files = new ArrayList<>();
    for (MatchResult example : EXAMPLE.matcher(text).results().toList()) {
      String name = type + "_line" + text.substring(0, example.start()).lines().count();
      String code = MARGIN.matcher(example.group(1)).replaceAll("").strip();
      String members =
          code.startsWith("@") ? code : "void run() throws Exception {\n" + code + "\n}";
      String unit =
          "package %s;\n%s\nclass %s {\n%s\n}\n".formatted(home, imports(artifact), name, members);
      Path file = Files.createDirectories(folder.resolve(home)).resolve(name + ".java");
      files.add(Files.writeString(file, unit));
    }
    return files;
  }

  /** The artifact's own types are imported by name, so they win where two packages share a name. */
  private static String imports(Artifact artifact) throws IOException {
    List<String> names = new ArrayList<>();
    Stream.concat(LIBRARIES.stream(), Stream.of(Artifact.values()).flatMap(JavadocTest::exported))
        .forEach(name -> names.add(name + ".*"));
    String own = exported(artifact).findFirst().orElseThrow();
    publicTypes(artifact).stream()
        .filter(type -> !type.contains("$"))
        .forEach(type -> names.add(own + "." + type));
    return names.stream().map(name -> "import " + name + ";").collect(joining(" "));
  }

  private static Stream<String> exported(Artifact artifact) {
    return artifact.descriptor().exports().stream()
        .filter(exports -> !exports.isQualified())
        .map(exports -> exports.source());
  }

  /** Returns names such as "Pipeline" and "Pipeline$Step". */
  private static List<String> publicTypes(Artifact artifact) throws IOException {
    return Files.readAllLines(Artifact.ROOT.resolve(artifact.folder).resolve("api.txt")).stream()
        .map(line -> line.substring(0, line.indexOf(':')))
        .distinct()
        .toList();
  }

  private static List<Path> sources(Artifact artifact) throws IOException {
    Path root = Artifact.ROOT.resolve(artifact.folder).resolve("src/main/java");
    List<Path> packages = exported(artifact).map(p -> root.resolve(p.replace('.', '/'))).toList();
    return Folders.sources(root).stream()
        .filter(file -> packages.contains(file.getParent()) && file.toString().endsWith(".java"))
        .toList();
  }

  /** Returns each type's own Javadoc, without its members', under its name in api.txt. */
  private static Map<String, String> typeComments(List<Path> sources) throws IOException {
    Map<String, String> comments = new HashMap<>();
    try (var files = JAVAC.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      var task =
          (JavacTask)
              JAVAC.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      Trees trees = Trees.instance(task);
      var scanner =
          new TreePathScanner<Void, String>() {
            @Override
            public Void visitClass(ClassTree type, String prefix) {
              String name = prefix + type.getSimpleName();
              String comment = trees.getDocComment(getCurrentPath());
              if (comment != null) {
                comments.put(name, comment);
              }
              return super.visitClass(type, name + "$");
            }
          };
      for (CompilationUnitTree unit : task.parse()) {
        scanner.scan(unit, "");
      }
    }
    return comments;
  }
}
