package io.bchan.explorer;

import static io.bchan.explorer.Case.fails;
import static io.bchan.explorer.Case.holds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** A program sees the JVM's system properties, and changes only its own copy. */
@SuppressWarnings("ReferenceEquality")
class PropertiesTest {
  private static final String KEY = "bchan.test.spins";

  private static final String SPEC = "java.specification.name";

  static final class Configured {
    static final int SPINS = Integer.getInteger(KEY, 7);
    static final boolean ON_A_JVM = System.getProperties().containsKey("java.version");
  }

  private static Scenario beside(Action<int[]> first, Expectation<int[]> expectation) {
    return Scenario.of(() -> new int[1])
        .thread("first", first)
        .thread("second", seen -> seen[0] = Configured.ON_A_JVM ? Configured.SPINS : -1)
        .expect("as expected", expectation);
  }

  private static boolean isOneString() {
    String first = System.getProperty(SPEC);
    String again = System.getProperty(SPEC);
    String literal = "Java Platform API Specification";
    return first == again && first.equals(literal) && first != literal;
  }

  @TestFactory
  Stream<DynamicTest> properties() {
    String version = System.getProperty("java.version");
    return Stream.of(
        holds("unset", beside(seen -> {}, seen -> seen[0] == 7)),
        holds(
            "the JVM's",
            beside(seen -> {}, seen -> version.equals(System.getProperty("java.version")))),
        holds(
            "set by the factory",
            Scenario.of(() -> new Object[] {System.setProperty(KEY, "3")})
                .thread("only", old -> old[0] = Configured.SPINS)
                .expect("it is seen", old -> old[0].equals(3))),
        holds("one string, which is no literal", beside(seen -> {}, seen -> isOneString())),
        holds(
            "also if nothing copies the properties",
            Scenario.of(() -> new boolean[1])
                .thread("only", seen -> seen[0] = isOneString())
                .expect("as expected", seen -> seen[0])),
        holds(
            "cleared",
            beside(
                seen -> System.clearProperty("java.home"),
                seen -> System.getProperty("java.home", "none").equals("none"))),
        fails(
            "set before an initialiser",
            beside(seen -> System.setProperty(KEY, "3"), seen -> seen[0] == 7),
            Fault.INVARIANT),
        fails(
            "set after an initialiser",
            beside(seen -> System.getProperties().put(KEY, "3"), seen -> seen[0] == 3),
            Fault.INVARIANT));
  }

  @AfterAll
  static void theRealOnesAreAsTheyWere() {
    assertThat(System.getProperties()).containsKey("java.home").doesNotContainKey(KEY);
  }
}
