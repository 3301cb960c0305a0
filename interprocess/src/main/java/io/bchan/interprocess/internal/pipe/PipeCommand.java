package io.bchan.interprocess.internal.pipe;

import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.MappedChannel;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes lines between shells through a {@link MappedChannel}. A line is any bytes. */
public final class PipeCommand {
  private static final int BAD_USAGE = 2;
  private static final int LANE_BYTES = 1 << 20;

  private static final String USAGE =
      """
      Usage: bchan pipe send|receive|status FILE [--senders N]

        send      send each line of standard input, and then end this sender's lane
        receive   print each line, until every lane has ended
        status    show each lane's backlog, and whether anyone holds it

      Whichever of send and receive comes first makes FILE, with N lanes (default 1) of 1 MiB.
      A channel that has ended stays so: delete FILE to start again.
      """;

  private PipeCommand() {}

  /** Runs the command, and exits with 0, or with 2 after bad usage or input. */
  public static void main(String[] args) throws InterruptedException {
    // System.out would hide a failure to write, and the line would be lost.
    System.exit(
        run(List.of(args), System.in, new FileOutputStream(FileDescriptor.out), System.err));
  }

  static int run(List<String> args, InputStream in, OutputStream out, PrintStream err)
      throws InterruptedException {
    try {
      if (args.contains("--help") || args.contains("-h")) {
        out.write(USAGE.getBytes(StandardCharsets.UTF_8));
        return 0;
      }
      boolean hasOption =
          args.size() == 4 && args.get(2).equals("--senders") && !args.get(0).equals("status");
      String senders = hasOption ? args.get(3) : null;
      boolean hasFile = (args.size() == 2 || hasOption) && !args.get(1).startsWith("--");
      switch (hasFile ? args.get(0) : "") {
        case "send" -> send(open(args.get(1), senders), in);
        case "receive" -> receive(open(args.get(1), senders), out);
        case "status" ->
            out.write(LaneStatus.of(Path.of(args.get(1))).getBytes(StandardCharsets.UTF_8));
        default ->
            throw new IllegalArgumentException(
                "use pipe send FILE, pipe receive FILE or pipe status FILE");
      }
      return 0;
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      String cause = e.getMessage() + (e instanceof AccessDeniedException ? ": access denied" : "");
      String remedy =
          cause.contains("no free lane")
              ? "; delete the file to start again"
              : "; see 'bchan pipe --help'";
      err.println("bchan: " + cause.replaceAll("\\R", " ") + remedy);
      return BAD_USAGE;
    }
  }

  private static MappedChannel open(String name, @Nullable String senders) throws IOException {
    Path file = Path.of(name);
    if (senders == null) {
      return Files.exists(file)
          ? MappedChannel.open(file)
          : MappedChannel.open(file, LANE_BYTES, 1);
    } else if (!senders.matches("[0-9]{1,9}")) {
      throw new IllegalArgumentException("--senders takes a number, not '" + senders + "'");
    }
    return MappedChannel.open(file, LANE_BYTES, Integer.parseInt(senders));
  }

  /** After a failure the lane is left open, so that the receiver does not take it for the end. */
  private static void send(MappedChannel channel, InputStream in)
      throws IOException, InterruptedException {
    try (channel) {
      Sender<byte[]> sender = channel.sender(Codec.BYTES);
      int largest = channel.largestMessage();
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      long sent = 0;
      for (int next; (next = in.read()) >= 0; ) {
        if (next == '\n') {
          sender.send(line.toByteArray());
          line.reset();
          sent++;
        } else if (line.size() < largest) {
          line.write(next);
        } else {
          throw new IOException(
              String.format(
                  "line %d is over %d bytes long, so only the lines before it were sent",
                  sent + 1, largest));
        }
      }
      if (line.size() > 0) {
        sender.send(line.toByteArray());
      }
      sender.close();
    }
  }

  /** Each line is written out before it is freed, so a receiver that is killed loses none. */
  private static void receive(MappedChannel channel, OutputStream out)
      throws IOException, InterruptedException {
    try (channel) {
      channel
          .receiver(Codec.BYTES)
          .receiveEach(
              message -> {
                byte[] line = Arrays.copyOf(message, message.length + 1);
                line[message.length] = '\n';
                try {
                  out.write(line);
                } catch (IOException e) {
                  throw new UncheckedIOException("cannot write a line: " + e.getMessage(), e);
                }
              });
    }
  }
}
