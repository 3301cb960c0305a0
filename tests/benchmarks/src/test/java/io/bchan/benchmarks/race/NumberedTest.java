package io.bchan.benchmarks.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A contestant that damages, loses or repeats a record must get no figure. */
class NumberedTest {
  @ParameterizedTest
  @EnumSource
  void everyByteOfARecordIsChecked(RecordSize size) {
    var codec = new NumberedCodec(size);
    for (int at = 0; at < size.bytes(); at++) {
      ByteBuffer record = ByteBuffer.allocate(size.bytes());
      codec.write(new Numbered().set(12), record);
      assertThat(codec.read(record).number).isEqualTo(12);
      record.put(at, (byte) ~record.get(at));
      assertThatThrownBy(() -> codec.read(record)).hasMessageContaining("torn");
    }
  }

  @Test
  void sendersMayInterleaveButNoneMaySkipOrRepeat() {
    var arrivals = new Arrivals(2);
    arrivals.add(1);
    arrivals.add(0);
    arrivals.add(Numbered.STEP);
    assertThat(arrivals.count).isEqualTo(3);
    assertThatThrownBy(() -> arrivals.add(1)).hasMessageContaining("repeated");
    assertThatThrownBy(() -> arrivals.add(3 * Numbered.STEP)).hasMessageContaining("lost");
  }
}
