package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;
import java.lang.management.OperatingSystemMXBean;
import java.lang.management.RuntimeMXBean;
import java.lang.ref.Cleaner;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatterBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** Programs that use the JDK get the right verdict, which names whatever was left out. */
class JdkVerdictsTest {
  private static DynamicTest named(String words, Action<Object> code) {
    return DynamicTest.dynamicTest(
        words,
        () -> {
          Verdict verdict = Explorer.create().explore(Scenario.of(Object::new).thread("t", code));
          assertThat(verdict.coverage()).isEqualTo(Verdict.Coverage.BOUNDED);
          assertThat(verdict.toString().replaceAll("\\s+", " ")).contains(words);
        });
  }

  @TestFactory
  Stream<DynamicTest> whatIsLeftOutIsNamed() {
    return Stream.of(
        named(
            "may deny access",
            s -> AtomicInteger.class.getDeclaredField("value").get(new AtomicInteger())),
        named(
            "may deny access",
            s -> MethodHandles.lookup().findVarHandle(AtomicInteger.class, "value", int.class)),
        named(
            "no names of parameters",
            s -> Object.class.getMethod("equals", Object.class).getParameters()),
        named("no cleaner ran", s -> Cleaner.create().register(new Object(), () -> {})));
  }

  @TestFactory
  Stream<DynamicTest> sharedObjectsOfTheJdks() {
    Action<Map<Integer, Integer>> views =
        map -> {
          assert map.entrySet().isEmpty();
        };
    Action<DateTimeFormatterBuilder> pads = builder -> builder.padNext(2);
    return Stream.of(
        holds(
            "a view",
            Scenario.of(() -> Collections.unmodifiableMap(new HashMap<Integer, Integer>()))
                .thread("a", views)
                .thread("b", views)),
        fails(
            "a builder",
            Scenario.of(DateTimeFormatterBuilder::new).thread("a", pads).thread("b", pads),
            Fault.RACE));
  }

  @Test
  @SuppressWarnings("StringCaseLocaleUsage")
  void aProgramHasItsOwnDefaultLocale() {
    Action<Object> turkish =
        s -> {
          Locale.setDefault(Locale.forLanguageTag("tr"));
          assert ("I".toLowerCase() + String.format("%.1f", 0.5)).equals("ı0,5");
        };
    Explorer.create().steer(Scenario.of(Object::new).thread("t", turkish), List.of()).assertHolds();
  }

  @Test
  void aRegistrationWithJmxDoesNothingAndIsNamed() {
    Factory<Object> registers =
        () ->
            ManagementFactory.getPlatformMBeanServer()
                .registerMBean("bean", new ObjectName("a:b=c"));
    Verdict verdict = Explorer.create().explore(Scenario.of(registers).thread("t", s -> {}));
    assertThat(verdict.coverage()).isEqualTo(Verdict.Coverage.BOUNDED);
    assertThat(verdict.toString()).contains("MBean server did nothing");
  }

  @TestFactory
  Stream<DynamicTest> startUpCodeMayAskTheBeansAboutItsJvm() {
    return Stream.of(
        named(
            "its beans",
            s -> {
              RuntimeMXBean runtime = ManagementFactory.getRuntimeMXBean();
              assert runtime.getName().startsWith(runtime.getPid() + "@");
              assert runtime.getInputArguments().isEmpty();
            }),
        named(
            "its beans",
            s -> {
              OperatingSystemMXBean system = ManagementFactory.getOperatingSystemMXBean();
              assert system.getAvailableProcessors() == Runtime.getRuntime().availableProcessors();
            }));
  }

  private static void assertRefused(String remedy, Action<Object> code) {
    Verdict verdict = Explorer.create().explore(Scenario.of(Object::new).thread("t", code));
    assertThat(verdict.status()).as("%s", verdict).isEqualTo(Verdict.Status.UNSUPPORTED);
    assertThat(verdict.summary()).contains(remedy);
  }

  @Test
  void whatABeanCannotKnowIsRefused() {
    assertRefused("monitoring", s -> ManagementFactory.getMemoryMXBean().getHeapMemoryUsage());
  }

  @Test
  @EnabledForJreRange(min = JRE.JAVA_22)
  void memorySegmentsAreRefused() {
    assertRefused(
        "ByteBuffer",
        s -> Class.forName("java.lang.foreign.Arena").getMethod("ofConfined").invoke(null));
  }

  @TestFactory
  Stream<DynamicTest> aFailingAssertionIsAFindingAtItsOwnLine() {
    return Stream.<Action<AtomicInteger>>of(
            count -> Assertions.assertEquals(1, count.get()),
            count -> assertThat(count.get()).isOne())
        .map(
            check ->
                DynamicTest.dynamicTest(
                    "an assertion",
                    () -> {
                      Scenario scenario =
                          Scenario.of(AtomicInteger::new)
                              .thread("sets", count -> count.set(1))
                              .thread("checks", check);
                      Verdict verdict = Explorer.create().explore(scenario);
                      assertThat(verdict.summary())
                          .containsPattern(
                              "AssertionFailedError: expected: <?1>? but was: <?0>? at JdkVerdictsTest.java");
                      assertThat(verdict.trace()).isNotEmpty();
                    }));
  }

  static final class Loud {
    @Override
    public synchronized String toString() {
      return "x";
    }

    synchronized void say() {
      System.out.println("y");
    }
  }

  /** Each of these would hold if a stand-in left out what the JDK's class does. */
  @TestFactory
  Stream<DynamicTest> printingAndLoggingHaveTheirRealEffects() {
    Explorer explorer = Explorer.create();
    ThreadScenario<List<Integer>> adding =
        Scenario.<List<Integer>>of(ArrayList::new).thread("adds", list -> list.add(1));
    return Stream.of(
        fails(
            "System.out's lock",
            Scenario.of(Loud::new)
                .thread("a", loud -> System.out.printf("%s%n", loud))
                .thread("b", Loud::say),
            explorer,
            Fault.DEADLOCK),
        fails(
            "a logger's supplier",
            adding.thread(
                "logs",
                list -> java.util.logging.Logger.getLogger("x").warning(() -> "has " + list)),
            explorer,
            Fault.RACE),
        holds(
            "a supplier at a level that is off",
            adding.thread(
                "logs", list -> java.util.logging.Logger.getLogger("x").fine(() -> "has " + list)),
            explorer),
        fails(
            "a System.Logger's parameter",
            adding.thread(
                "logs", list -> System.getLogger("x").log(System.Logger.Level.ERROR, "{0}", list)),
            explorer,
            Fault.RACE));
  }

  @TestFactory
  Stream<DynamicTest> theJdksCachesAreNoRaces() {
    return Stream.<Action<Map<String, String>>>of(
            map -> map.put(map.entrySet().toString(), String.class.getMethod("length").toString()),
            map -> map.put(ZoneOffset.ofHours(3).toString(), Charset.forName("UTF-16").name()),
            map -> map.put(UUID.randomUUID().toString(), TimeUnit.valueOf("DAYS").name()),
            map -> map.put(String.format(Locale.ROOT, "%,d", map.size()), ""),
            map -> System.out.println(map.size()))
        .map(
            use ->
                holds(
                    "two uses",
                    Scenario.<Map<String, String>>of(ConcurrentHashMap::new)
                        .thread("a", use)
                        .thread("b", use),
                    Explorer.create().bounded(1)));
  }
}
