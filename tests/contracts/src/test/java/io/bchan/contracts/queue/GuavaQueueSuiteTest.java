package io.bchan.contracts.queue;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import io.bchan.contracts.fixtures.Kind;
import java.util.Collections;
import java.util.Queue;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs guava-testlib's queue suite, with nothing suppressed, on every channel. */
class GuavaQueueSuiteTest {
  private static final int CAPACITY = 12;

  /** The contents start at the first slot, or straddle the wrap of the slots or of the pointers. */
  @ParameterizedTest
  @EnumSource
  void theQueueViewPasses(Kind kind) throws Throwable {
    for (int start : new int[] {0, CAPACITY - 1, 2 * CAPACITY - 2}) {
      TestSuite suite =
          QueueTestSuiteBuilder.using(generator(kind, start))
              .named(kind + " from slot " + start)
              .withFeatures(
                  CollectionFeature.GENERAL_PURPOSE,
                  CollectionFeature.KNOWN_ORDER,
                  CollectionFeature.ALLOWS_NULL_QUERIES,
                  CollectionSize.ANY)
              .createTestSuite();
      assertThat(run(suite)).as("tests run").isGreaterThan(200);
    }
  }

  private static TestStringQueueGenerator generator(Kind kind, int start) {
    return new TestStringQueueGenerator() {
      @Override
      protected Queue<String> create(String[] elements) {
        Queue<String> queue = kind.<String>create(CAPACITY).asQueue();
        for (int i = 0; i < start; i++) {
          queue.add("filler");
          queue.remove();
        }
        Collections.addAll(queue, elements);
        return queue;
      }
    };
  }

  private static int run(junit.framework.Test test) {
    if (test instanceof TestSuite suite) {
      return Collections.list(suite.tests()).stream().mapToInt(GuavaQueueSuiteTest::run).sum();
    }
    try {
      ((TestCase) test).runBare();
      return 1;
    } catch (Throwable e) {
      throw new AssertionError(test.toString(), e);
    }
  }
}
