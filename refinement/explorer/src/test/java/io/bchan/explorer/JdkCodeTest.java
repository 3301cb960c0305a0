package io.bchan.explorer;

import java.io.File;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.text.MessageFormat;
import java.text.NumberFormat;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.ServiceLoader;
import java.util.TimeZone;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.function.IntBinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The JDK's own bytecode gives in the explorer what it gives in the real JVM. */
@SuppressWarnings({"JdkObsolete", "JavaUtilDate", "JavaTimeDefaultTimeZone", "UnusedVariable"})
class JdkCodeTest {
  /** It runs once in the factory and once on a thread, which are interpreted differently. */
  private static DynamicTest same(String name, Factory<Object> code) {
    return DynamicTest.dynamicTest(
        name,
        () -> {
          String expected = String.valueOf(code.create());
          Action<Object> compare = unused -> check(code.create(), expected);
          Scenario early = Scenario.of(() -> check(code.create(), expected)).thread("t", s -> {});
          for (Scenario scenario : List.of(early, Scenario.of(Object::new).thread("t", compare))) {
            Explorer.create().steer(scenario, List.of()).assertHolds();
          }
        });
  }

  private static Object check(Object actual, String expected) {
    assert String.valueOf(actual).equals(expected) : actual + " is not " + expected;
    return expected;
  }

  @TestFactory
  Stream<DynamicTest> text() {
    return Stream.of(
        same(
            "builders",
            () -> new StringBuffer("é€").append(1.5).append(-7L).insert(1, 'x').reverse()),
        same(
            "constructors",
            () ->
                new String(new char[] {'a', '€', 'c'}, 1, 2)
                    + new String("ab".getBytes(StandardCharsets.UTF_16), StandardCharsets.UTF_16)),
        same(
            "charsets",
            () ->
                Charset.defaultCharset()
                    + " "
                    + Charset.forName("latin1").decode(ByteBuffer.wrap(new byte[] {-23}))),
        same(
            "patterns",
            () -> Pattern.compile("(\\w+)@(\\p{L}+)").matcher("me@here").replaceAll("$2.$1")),
        same(
            "formats",
            () -> String.format("%5.2f %s %,d %x", new BigDecimal("1.005"), List.of(1), 1000, 255)),
        same(
            "joining",
            () -> Stream.of("a", "b").collect(Collectors.joining("+", "<", ">")).chars().sum()),
        same("a scanner", () -> new Scanner("7 x").nextInt()),
        same(
            "big numbers", () -> BigInteger.TEN.pow(30).divide(BigInteger.valueOf(7)).toString(16)),
        same(
            "digests",
            () ->
                Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(new byte[1]))),
        same(
            "checksums",
            () -> {
              CRC32C crc = new CRC32C();
              crc.update(new byte[40]);
              return crc.getValue();
            }),
        same(
            "a CRC32",
            () -> {
              CRC32 crc = new CRC32();
              crc.update(7);
              crc.update(new byte[] {1, -2});
              return crc.getValue();
            }),
        same(
            "a URI",
            () ->
                URI.create("scheme://a.example/b?c").resolve("../d")
                    + " "
                    + Path.of("a", "b").getParent()));
  }

  @TestFactory
  Stream<DynamicTest> whatIsFixedForARun() {
    return Stream.of(
        same("the locale", () -> Locale.getDefault() + " " + Locale.GERMANY.toLanguageTag()),
        same("the version", Runtime::version),
        same("the zone", () -> ZoneId.systemDefault() + TimeZone.getDefault().getID()),
        same(
            "another zone",
            () -> Instant.ofEpochSecond(1L << 30).atZone(ZoneId.of("Europe/Paris"))),
        same("a date", () -> new SimpleDateFormat("EEE yyyy").format(new Date(1L << 40))),
        same("a foreign number", () -> NumberFormat.getInstance(Locale.GERMANY).format(1234.5)),
        same("a message", () -> MessageFormat.format("{0} of {1}", 1, "two")),
        same("the environment", () -> System.getenv().size() + System.getenv("PATH")),
        same(
            "a file",
            () ->
                Files.readString(Path.of("pom.xml")).length()
                    + " "
                    + new File("src").isDirectory()),
        same("a real path", () -> Path.of("src", "..").toRealPath()),
        same(
            "a resource",
            () -> JdkCodeTest.class.getResourceAsStream("/junit-platform.properties").read()),
        same(
            "services",
            () ->
                ServiceLoader.load(org.junit.platform.engine.TestEngine.class).stream()
                    .map(each -> each.type().getName())
                    .sorted()
                    .toList()),
        same(
            "a shutdown hook", () -> Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}))),
        same(
            "UUIDs",
            () -> UUID.randomUUID().equals(UUID.randomUUID()) + " " + UUID.randomUUID().version()));
  }

  @Retention(RetentionPolicy.RUNTIME)
  @interface Marked {
    int[] numbers() default 3;

    TimeUnit unit();

    Class<?> type();
  }

  @Marked(unit = TimeUnit.DAYS, type = int.class)
  record Point(int x, List<String> names) {}

  static final class Cell {
    volatile long value = 4;
  }

  private static Object fields() throws ReflectiveOperationException {
    Cell cell = new Cell();
    Field field = Cell.class.getDeclaredField("value");
    field.set(cell, field.getLong(cell) + 1);
    Object table = Array.newInstance(int.class, 2, 3);
    Array.setInt(Array.get(table, 1), 2, 9);
    return field + " " + cell.value + Arrays.deepToString((Object[]) table);
  }

  private static Object proxy() {
    Class<?>[] interfaces = {IntBinaryOperator.class};
    Object proxy =
        Proxy.newProxyInstance(
            JdkCodeTest.class.getClassLoader(),
            interfaces,
            (self, method, arguments) -> method.getName().length() + (int) arguments[1]);
    return ((IntBinaryOperator) proxy).applyAsInt(1, 2)
        + " "
        + Proxy.isProxyClass(proxy.getClass());
  }

  private static Object trace() {
    try {
      return (new int[0])[Integer.parseInt("1")];
    } catch (RuntimeException e) {
      e.addSuppressed(new Exception());
      StackTraceElement top = e.getStackTrace()[0];
      return top.getMethodName() + top.getLineNumber() + e.getSuppressed().length;
    }
  }

  @TestFactory
  Stream<DynamicTest> reflection() {
    return Stream.of(
        same(
            "names",
            () ->
                Stream.of(int[].class, Point.class, new Object() {}.getClass(), void.class)
                    .map(
                        type ->
                            type
                                + type.getSimpleName()
                                + type.getCanonicalName()
                                + type.getModifiers()
                                + type.getEnclosingClass())
                    .toList()),
        same(
            "methods",
            () ->
                Stream.of(Point.class.getMethods()).map(Method::toGenericString).sorted().toList()),
        same("records", () -> Arrays.toString(Point.class.getRecordComponents())),
        same(
            "annotations",
            () -> {
              Marked mark = Point.class.getAnnotation(Marked.class);
              return mark.numbers()[0] + " " + mark.unit() + mark.type();
            }),
        same(
            "modules",
            () ->
                String.class.getModule().getName()
                    + Point.class.getModule().isNamed()
                    + Point.class.getPackage().getName()),
        same("a closed module", () -> String.class.getDeclaredField("hash").trySetAccessible()),
        same(
            "an open one",
            () ->
                Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe").trySetAccessible()),
        same("fields and arrays", JdkCodeTest::fields),
        same("a proxy", JdkCodeTest::proxy),
        same(
            "an updater",
            () -> AtomicLongFieldUpdater.newUpdater(Cell.class, "value").addAndGet(new Cell(), 3)),
        same("a stack trace", JdkCodeTest::trace),
        same(
            "a stack walk",
            () -> StackWalker.getInstance().walk(Stream::findFirst).orElseThrow().getClassName()));
  }
}
