package io.bchan.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class VariablesTest {
  enum At {
    IDLE,
    BUSY,
    UNUSED
  }

  private final Variables vars = new Variables(1, 2, At.IDLE, At.BUSY);
  private final Var.Int n = vars.ints("n", 1, 3);
  private final Var.Set peers = vars.sets("peers");
  private final Var.Flag done = vars.flag("done");

  @Test
  void aWriteLeavesTheOldStateAsItWas() {
    State start = vars.initial();
    State next = start.set(n, 2, 3).setToOthers(peers, 1).set(done, true).goTo(1, At.BUSY);
    assertThat(start)
        .isEqualTo(vars.initial())
        .hasSameHashCodeAs(vars.initial())
        .isNotEqualTo(next);
    assertThat(next)
        .hasToString(
            "{pc[1]=BUSY, pc[2]=IDLE, n[1]=1, n[2]=3, peers[1]=[2], peers[2]=[], done=true}");
    assertThat(next.remove(peers, 1, 2).isEmpty(peers, 1)).isTrue();
  }

  @Test
  void everyStateIsListedOnce() {
    assertThat(vars.allStates())
        .hasSize(4 * 9 * 16 * 2)
        .doesNotHaveDuplicates()
        .allMatch(vars::typeOk);
    assertThat(vars.varying(n)).hasSize(9);
  }

  @Test
  void typeOkFindsAValueOutOfRange() {
    assertThat(vars.typeOk(vars.initial().set(n, 1, 4))).isFalse();
    assertThat(vars.typeOk(vars.initial().set(n, 1, 0))).isFalse();
    assertThat(vars.typeOk(vars.initial().goTo(1, At.UNUSED))).isFalse();
  }

  @Test
  void misuseIsNamed() {
    State start = vars.initial();
    assertThatThrownBy(() -> start.get(n, 0)).hasMessage("n has indices 1..2, not 0");
    assertThatThrownBy(() -> start.get(n)).hasMessageContaining("needs an index");
    assertThatThrownBy(() -> start.set(n, 1, 70_000)).hasMessageContaining("not 70000");
    assertThatThrownBy(() -> start.at(1, Thread.State.NEW)).hasMessageContaining("is not a label");
    assertThatThrownBy(() -> vars.flag("late")).hasMessageContaining("before asking for any state");
  }
}
