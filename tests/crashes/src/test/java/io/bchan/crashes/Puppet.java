package io.bchan.crashes;

import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.FileBakeryLock;
import io.bchan.interprocess.MappedChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A child that makes one call on its file for each command. It replies "ok", or the result. */
final class Puppet {
  /** A codec that comes to this message writes half of it, and then waits for a command. */
  static final String HALTING = "halting";

  private final BlockingQueue<String> commands = new LinkedBlockingQueue<>();
  private final Path file;
  private MappedChannel channel;
  private Sender<String> sender;
  private Receiver<String> receiver;
  private FileBakeryLock lock;

  private Puppet(Path file) {
    this.file = file;
  }

  public static void main(String[] args) throws InterruptedException {
    Puppet puppet = new Puppet(Path.of(args[0]));
    Child.listen(puppet.commands::add);
    while (true) {
      try {
        System.out.println(puppet.obey(puppet.commands.take().split(" ", -1)));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private Object obey(String[] words) throws IOException, InterruptedException {
    switch (words[0]) {
      case "ping" -> {}
      case "make" -> channel = MappedChannel.open(file, Integer.parseInt(words[1]), 2);
      case "join" -> channel = MappedChannel.open(file);
      case "sender" -> sender = channel.sender(new HaltingCodec());
      case "receiver" -> receiver = channel.receiver(Codec.UTF_8);
      case "send" -> sender.send(words[1]);
      case "receive" -> {
        return receiver.receive();
      }
      case "receiveEachHalting" -> receiver.receiveEach(this::halt);
      case "open" -> lock = LockForm.valueOf(words[1]).open(file, Integer.parseInt(words[2]));
      case "lock" -> lock.lock();
      case "tryLock" -> {
        return lock.tryLock(Long.parseLong(words[1]), TimeUnit.MILLISECONDS);
      }
      case "lastHolderDied" -> {
        return lock.lastHolderDied();
      }
      case "unlock" -> lock.unlock();
      default -> throw new IllegalArgumentException(words[0]);
    }
    return "ok";
  }

  private void halt(String reply) {
    System.out.println(reply);
    try {
      commands.take();
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private final class HaltingCodec implements Codec<String> {
    @Override
    public int size(String message) {
      return UTF_8.size(message);
    }

    @Override
    public void write(String message, ByteBuffer to) {
      int half = message.length() / 2;
      UTF_8.write(message.substring(0, half), to);
      if (message.equals(HALTING)) {
        halt("half way");
      }
      UTF_8.write(message.substring(half), to);
    }

    @Override
    public String read(ByteBuffer from) {
      return UTF_8.read(from);
    }
  }
}
