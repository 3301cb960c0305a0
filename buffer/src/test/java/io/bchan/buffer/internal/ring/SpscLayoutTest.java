package io.bchan.buffer.internal.ring;

import static org.assertj.core.api.Assertions.assertThat;

import io.bchan.channel.internal.SlowPath;
import java.io.IOException;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.openjdk.jol.info.ClassLayout;

/** What the ring's speed needs of its compiled form. */
class SpscLayoutTest {
  /** HotSpot's FreqInlineSize. */
  private static final int LARGEST_INLINED = 325;

  /** Aligned fields with this many bytes between them cannot share a line of 64. */
  private static final int LINE = 60;

  /** Two lines, since processors fetch them in pairs. */
  private static final int PAIR = 128;

  @Test
  void theSendersSlowPathIsTooLargeToInlineAndTheFastPathsAreNot() throws IOException {
    assertThat(bytecodeSize(SpscSender.class, "sendSlow")).isGreaterThan(LARGEST_INLINED);
    assertThat(bytecodeSize(SpscSender.class, "trySend")).isBetween(1, LARGEST_INLINED);
    assertThat(bytecodeSize(SpscReceiver.class, "tryReceive")).isBetween(1, LARGEST_INLINED);
  }

  @Test
  void soIsTheCallThatKeepsEveryOtherSlowPathOutOfLine() throws IOException {
    assertThat(bytecodeSize(SlowPath.class, "call")).isGreaterThan(LARGEST_INLINED);
  }

  @Test
  void eachSidesFieldsAreFarFromAllOthers() {
    // Offsets need no agent, and JOL would spend seconds on trying to attach one.
    System.setProperty("jol.skipInstallAttach", "true");
    System.setProperty("jol.skipDynamicAttach", "true");
    System.setProperty("jol.skipHotspotSAAttach", "true");
    ClassLayout layout = ClassLayout.parseClass(SpscChannel.class);
    for (Class<?> side : new Class<?>[] {SpscSender.class, SpscReceiver.class}) {
      LongSummaryStatistics own =
          layout.fields().stream()
              .filter(field -> field.hostClass().equals(side.getName()))
              .flatMapToLong(field -> LongStream.of(field.offset(), field.offset() + field.size()))
              .summaryStatistics();
      List<String> sides = List.of(SpscSender.class.getName(), SpscReceiver.class.getName());
      assertThat(own.getCount()).as("fields of %s", side).isPositive();
      assertThat(layout.fields())
          .filteredOn(field -> !field.hostClass().equals(side.getName()))
          .filteredOn(field -> !field.hostClass().startsWith(SpscPadding.class.getName()))
          .isNotEmpty()
          .allSatisfy(
              other -> {
                long before = own.getMin() - (other.offset() + other.size());
                assertThat(Math.max(before, other.offset() - own.getMax()))
                    .as("bytes between %s and the fields of %s", other.name(), side)
                    .isGreaterThanOrEqualTo(sides.contains(other.hostClass()) ? PAIR : LINE);
              });
      assertThat(layout.instanceSize() - own.getMax())
          .as("bytes between the fields of %s and the next object", side)
          .isGreaterThanOrEqualTo(LINE);
    }
  }

  private static int bytecodeSize(Class<?> type, String name) throws IOException {
    ClassNode node = new ClassNode();
    new ClassReader(type.getName()).accept(node, 0);
    MethodNode method =
        node.methods.stream().filter(m -> m.name.equals(name)).findFirst().orElseThrow();
    LabelNode end = new LabelNode();
    method.instructions.add(end);
    node.accept(new ClassWriter(0)); // Writing gives each label its offset.
    return end.getLabel().getOffset();
  }
}
