package io.bchan.tck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.bchan.buffer.Broadcast;
import io.bchan.buffer.FGBBuf;
import io.bchan.buffer.LockFreeChannels;
import io.bchan.tck.PublisherRules.Ends;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.testng.IMethodInterceptor;
import org.testng.IObjectFactory2;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;
import org.testng.annotations.Test;

/**
 * Runs the TCK under TestNG, and reports each rule as a JUnit test. The TCK skips an optional rule
 * that is broken, and a required one that it cannot set up. Here both fail.
 */
class TckTest {
  /** The rules that the TCK itself has no way to test. */
  private static final String UNTESTED = "untested_";

  /**
   * Each subscriber is one more receiver of the same channel, so each message goes to only one of
   * them. The optional rules for a publisher that gives every message to all do not apply.
   */
  private static final String MULTICAST = "optional_spec111_multicast_";

  /** A side for one thread can have only one subscriber, so no rule for several applies. */
  private static final String SEVERAL_SUBSCRIBERS = "optional_spec111_";

  /** Small, so that the longer streams make both sides wait. */
  private static final int CAPACITY = 4;

  @TestFactory
  Stream<DynamicTest> publisherOfARing() {
    return run(new PublisherRules(() -> Ends.of(FGBBuf.create(CAPACITY))), SEVERAL_SUBSCRIBERS);
  }

  @Tag("thorough")
  @TestFactory
  Stream<DynamicTest> publisherOfALockFreeChannel() {
    return run(new PublisherRules(() -> Ends.of(LockFreeChannels.mpmc(CAPACITY))), MULTICAST);
  }

  @Tag("thorough")
  @TestFactory
  Stream<DynamicTest> publisherOfABroadcastSubscription() {
    return run(new PublisherRules(() -> Ends.of(Broadcast.create(CAPACITY))), SEVERAL_SUBSCRIBERS);
  }

  @TestFactory
  Stream<DynamicTest> blackBoxSubscriberOfARing() {
    return run(new BlackBoxSubscriberRules(() -> FGBBuf.create(CAPACITY)));
  }

  @Tag("thorough")
  @TestFactory
  Stream<DynamicTest> blackBoxSubscriberOfALockFreeChannel() {
    return run(new BlackBoxSubscriberRules(() -> LockFreeChannels.mpmc(CAPACITY)));
  }

  @TestFactory
  Stream<DynamicTest> whiteBoxSubscriberOfARing() {
    return run(new WhiteBoxSubscriberRules(() -> FGBBuf.create(CAPACITY)));
  }

  @Tag("thorough")
  @TestFactory
  Stream<DynamicTest> whiteBoxSubscriberOfALockFreeChannel() {
    return run(new WhiteBoxSubscriberRules(() -> LockFreeChannels.mpmc(CAPACITY)));
  }

  /** Runs every rule but those whose names start with one of {@code inapplicable}. */
  private static Stream<DynamicTest> run(Object verification, String... inapplicable) {
    List<String> rules =
        Arrays.stream(verification.getClass().getMethods())
            .filter(method -> method.isAnnotationPresent(Test.class))
            .map(Method::getName)
            .sorted()
            .toList();
    assertThat(rules).isNotEmpty();
    List<String> applicable =
        rules.stream().filter(rule -> Stream.of(inapplicable).noneMatch(rule::startsWith)).toList();
    Map<String, ITestResult> results = runUnderTestNg(verification, applicable);
    return rules.stream()
        .map(rule -> dynamicTest(rule, () -> report(rule, applicable.contains(rule), results)));
  }

  private static void report(String rule, boolean applies, Map<String, ITestResult> results) {
    assumeTrue(applies, "the rule does not apply");
    assertThat(results).containsKey(rule);
    ITestResult result = results.get(rule);
    assumeFalse(
        rule.startsWith(UNTESTED) && result.getStatus() == ITestResult.SKIP,
        "the TCK cannot test the rule");
    if (!result.isSuccess()) {
      throw new AssertionError(rule + ": " + result.getThrowable(), result.getThrowable());
    }
  }

  private static Map<String, ITestResult> runUnderTestNg(Object verification, List<String> rules) {
    TestNG testNg = new TestNG(/* useDefaultListeners= */ false);
    testNg.setVerbose(0);
    testNg.setTestClasses(new Class<?>[] {verification.getClass()});
    testNg.setObjectFactory((IObjectFactory2) type -> verification);
    IMethodInterceptor onlyThoseRules =
        (methods, context) ->
            methods.stream()
                .filter(one -> rules.contains(one.getMethod().getMethodName()))
                .toList();
    testNg.setMethodInterceptor(onlyThoseRules);
    TestListenerAdapter listener = new TestListenerAdapter();
    testNg.addListener(listener);
    testNg.run();
    return Stream.of(
            listener.getPassedTests(), listener.getSkippedTests(), listener.getFailedTests())
        .flatMap(List::stream)
        .collect(Collectors.toMap(ITestResult::getName, result -> result));
  }
}
