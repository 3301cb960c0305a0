package io.bchan.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bchan.benchmarks.queues.Message;
import java.util.concurrent.ArrayBlockingQueue;
import org.junit.jupiter.api.Test;

class ColdStartTest {
  @Test
  void aQueueThatThrowsGivesNoFigure() {
    var fault = new IllegalStateException("planted");
    var broken =
        new ArrayBlockingQueue<Message>(1) {
          @Override
          public Message take() {
            throw fault;
          }
        };
    assertThatThrownBy(() -> new ColdStart(broken).measure(1, 1, 1)).hasCause(fault);
  }
}
