package io.bchan.consumer;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.bchan.explorer.Explorer;
import io.bchan.explorer.QueueScenario;
import io.bchan.explorer.Scenario;
import org.junit.jupiter.api.Test;

class MailboxTest {
  private final QueueScenario mailbox = Scenario.queue(1, capacity -> new Mailbox<Integer>());

  @Test
  void isRightForOneSender() {
    Explorer.create().explore(mailbox).assertHolds();
  }

  @Test
  void isWrongForTwo() {
    var verdict = Explorer.create().explore(mailbox.producers(2).messages(1));
    assertThrows(AssertionError.class, verdict::assertHolds);
  }
}
