package io.bchan.benchmarks.queues;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(60)
class PortTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*(BAKERY|FAIR)_LOCK")
  void everyFormOfEveryKindIsABoundedFifoQueue(Kind kind) throws InterruptedException {
    List<Form> forms = new ArrayList<>(List.of(Form.TRY));
    if (kind.hasRelaxedForms()) {
      forms.add(Form.RELAXED);
    } else if (!kind.name().startsWith("AGRONA")) {
      forms.addAll(List.of(Form.PUT, Form.SEND));
    }
    for (Form form : forms) {
      Port port = Copies.of(kind.port(form));
      Object queue = kind.open(4, form);
      for (int lap = 0; lap < 3; lap++) {
        List<Message> messages = Stream.generate(() -> new Message(0)).limit(4).toList();
        for (Message message : messages) {
          assertThat(port.offer(queue, message)).isTrue();
        }
        assertThat(form.blocks() || !port.offer(queue, new Message(0))).as("full").isTrue();
        for (Message message : messages) {
          assertThat(port.poll(queue)).isSameAs(message);
        }
        assertThat(form.blocks() || port.poll(queue) == null).as("empty").isTrue();
      }
    }
  }
}
