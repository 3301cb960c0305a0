package io.bchan.interprocess.internal.pipe;

import io.bchan.interprocess.internal.channel.MappedSide;
import io.bchan.interprocess.internal.file.FileKind;
import io.bchan.interprocess.internal.file.MappedFile;
import io.bchan.interprocess.internal.lane.Lane;
import java.io.IOException;
import java.nio.file.Path;

/** The table that {@code pipe status} prints. */
final class LaneStatus {
  private static final String ROW = "%4s  %15s  %s%n";

  private LaneStatus() {}

  /** Takes no lane, and changes nothing in the file. */
  static String of(Path path) throws IOException {
    MappedFile file = MappedFile.open(path, FileKind.CHANNEL);
    try {
      StringBuilder table = new StringBuilder();
      table.append(String.format("lanes of %s bytes%n", file.header.size()));
      table.append(String.format("receiver: %s%n", holder(file, MappedSide.RECEIVER_SLOT)));
      table.append(String.format(ROW, "lane", "backlog (bytes)", "sender"));
      for (int number = 0; number < file.header.count(); number++) {
        Lane lane = new Lane(file, file.header, number);
        String sender = lane.hasEnded() ? "ended" : holder(file, MappedSide.slotOfLane(number));
        table.append(String.format(ROW, number, lane.backlog(), sender));
      }
      file.checkWhole();
      return table.toString();
    } catch (InternalError e) {
      throw file.explain(e);
    } finally {
      file.release();
    }
  }

  private static String holder(MappedFile file, int slot) throws IOException {
    return file.open.ifVacant(slot, () -> {}) ? "free" : "held";
  }
}
