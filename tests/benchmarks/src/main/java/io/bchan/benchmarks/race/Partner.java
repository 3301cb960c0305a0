package io.bchan.benchmarks.race;

import io.bchan.support.Jvm;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;

/** The second JVM of {@link TwoProcesses}. It has the first one's options, and ends with it. */
final class Partner {
  private Partner() {}

  /** Starts a partner, and returns this JVM's end of the link to it. */
  static Link start(Trial trial) throws IOException {
    Path out = Scratch.newPath();
    Path back = Scratch.newPath();
    ProcessBuilder command =
        Jvm.likeThisOne()
            .withOptions(ManagementFactory.getRuntimeMXBean().getInputArguments())
            .command(Partner.class, List.of(trial.toString(), out.toString(), back.toString()))
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.INHERIT);
    if (!trial.has("socket", true)) {
      Link link = new MappedLink(out, back, trial);
      command.start();
      return link;
    }
    try (var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      server.bind(UnixDomainSocketAddress.of(out));
      command.start();
      return new SocketLink(server.accept(), trial);
    }
  }

  /** Takes the trial, and the paths for each direction. A socket needs only the first. */
  public static void main(String[] arguments)
      throws ClassNotFoundException, InterruptedException, IOException {
    Lifetime.endWithParent();
    Trial trial = Trial.parse(arguments[0]);
    Path in = Path.of(arguments[1]);
    Link link =
        trial.has("socket", true)
            ? new SocketLink(SocketChannel.open(UnixDomainSocketAddress.of(in)), trial)
            : new MappedLink(Path.of(arguments[2]), in, trial);
    boolean echoes = trial.has("ping", true);
    while (true) {
      link.send(echoes ? link.receive() : countStream(link));
      link.flush();
    }
  }

  /** Returns how many messages came before the end mark. */
  private static long countStream(Link link) throws InterruptedException, IOException {
    var arrivals = new Arrivals(1);
    while (!arrivals.areComplete()) {
      receiveStretch(link, arrivals);
    }
    return arrivals.count;
  }

  private static void receiveStretch(Link link, Arrivals arrivals)
      throws InterruptedException, IOException {
    for (int i = 0; i < NumberedCodec.BATCH && !arrivals.areComplete(); i++) {
      arrivals.add(link.receive());
    }
  }
}
