package io.bchan.crashes;

import io.bchan.channel.ChannelClosedException;
import io.bchan.channel.Receiver;
import io.bchan.channel.Sender;
import io.bchan.interprocess.Codec;
import io.bchan.interprocess.FileBakeryLock;
import io.bchan.interprocess.MappedChannel;
import io.bchan.interprocess.internal.pipe.PipeStatus;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** One case of {@link FuzzTest}: it uses a file, damages it, and uses it again. */
final class Fuzzer {
  enum Subject {
    CHANNEL,
    LOCK,
    DISK_LOCK
  }

  enum Moment {
    CLOSED,
    BETWEEN_CALLS,
    DURING_CALLS
  }

  private interface Call {
    void run() throws Exception;
  }

  private static final int LANES = 2;
  private static final int LANE_SIZE = 3000;

  private final Subject subject;
  private final Path file;
  private final SplittableRandom random;
  private final List<Closeable> handles = new ArrayList<>();

  /** One call for each side or lock that is open. */
  private final List<Call> calls = new ArrayList<>();

  private final Set<ByteBuffer> sent = new HashSet<>();
  private boolean damaged;

  /** Whether another thread may be changing the file. */
  private boolean racing;

  private Fuzzer(Subject subject, Path file, SplittableRandom random) {
    this.subject = subject;
    this.file = file;
    this.random = random;
  }

  /** Takes a subject, a file, a seed and a number of cases. It names each case before it runs. */
  public static void main(String[] args) throws Exception {
    Child.listen(command -> {});
    Subject subject = Subject.valueOf(args[0]);
    Path file = Path.of(args[1]);
    open(subject, file, 0).close();
    byte[] fresh = Files.readAllBytes(file); // A copy needs no wait for the disk.
    for (int number = 0; number < Integer.parseInt(args[3]); number++) {
      Files.delete(file);
      Files.write(file, fresh);
      new Fuzzer(subject, file, Seeds.random(Long.parseLong(args[2]), number)).run(number);
    }
    System.out.println("done");
  }

  private static Closeable open(Subject subject, Path file, int self) throws IOException {
    return switch (subject) {
      case CHANNEL -> MappedChannel.open(file, LANE_SIZE, LANES);
      case LOCK -> FileBakeryLock.open(file);
      case DISK_LOCK -> FileBakeryLock.onSharedDisk(file, 2, self);
    };
  }

  private void run(int number) throws Exception {
    join();
    use(random.nextInt(subject == Subject.CHANNEL ? 200 : 4));
    Moment moment = Moment.values()[random.nextInt(3)];
    Damage damage = Damage.pick(Files.readAllBytes(file), random);
    System.out.println("case " + number + ": " + moment + ", " + damage);
    if (moment == Moment.CLOSED) {
      leave();
    }
    damaged = true;
    if (moment == Moment.DURING_CALLS) {
      race(damage);
    } else {
      damage.applyTo(file);
    }
    use(subject == Subject.CHANNEL ? 100 : 3);
    leave();
    join();
    use(subject == Subject.CHANNEL ? 100 : 3);
    leave();
  }

  private void race(Damage damage) throws Exception {
    FutureTask<Boolean> damaging = new FutureTask<>(() -> attempt(() -> damage.applyTo(file)));
    boolean rejoins = random.nextBoolean();
    racing = true;
    new Thread(damaging).start();
    while (!damaging.isDone()) {
      if (rejoins) {
        leave();
        join();
      }
      use(1);
    }
    damaging.get();
    racing = false;
  }

  private void join() throws Exception {
    for (int i = 0; i < (subject == Subject.CHANNEL ? 1 : 2); i++) {
      int self = i;
      Closeable handle = unlessRefused(() -> open(subject, file, self));
      if (handle != null) {
        handles.add(handle);
      }
      if (handle instanceof FileBakeryLock lock) {
        calls.add(() -> visit(lock));
      } else if (handle instanceof MappedChannel channel) {
        takeSides(channel);
      }
    }
    if (subject == Subject.CHANNEL) {
      unlessRefused(
          () -> {
            PipeStatus.run(file);
            return file;
          });
    }
  }

  private void takeSides(MappedChannel channel) throws Exception {
    for (int lane = 0; lane < LANES; lane++) {
      Sender<byte[]> sender = unlessRefused(() -> channel.sender(Codec.BYTES));
      if (sender != null) {
        calls.add(() -> send(sender, channel.largestMessage()));
      }
    }
    Receiver<byte[]> receiver = unlessRefused(() -> channel.receiver(Codec.BYTES));
    if (receiver != null) {
      calls.add(() -> receive(receiver));
    }
  }

  private void use(int times) throws Exception {
    for (int i = 0; i < times && !calls.isEmpty(); i++) {
      attempt(calls.get(random.nextInt(calls.size())));
    }
  }

  private void leave() throws Exception {
    for (Closeable handle : handles) {
      attempt(handle::close);
    }
    handles.clear();
    calls.clear();
  }

  /** No message is empty, since damage is most likely to be taken for one that is. */
  private void send(Sender<byte[]> sender, int largest) throws InterruptedException {
    byte[] message = Messages.noise(random, Math.max(1, Messages.length(random, largest)));
    sent.add(ByteBuffer.wrap(message));
    boolean unused = sender.send(message, Duration.ofNanos(random.nextInt(2)));
  }

  private void receive(Receiver<byte[]> receiver) throws InterruptedException {
    byte[][] batch = new byte[1 + random.nextInt(3)][];
    int count = receiver.receiveSome(batch, 0, batch.length, Duration.ofNanos(random.nextInt(2)));
    for (int i = 0; i < count; i++) {
      if (!sent.contains(ByteBuffer.wrap(batch[i]))) {
        throw new AssertionError("a message that was never sent: " + Arrays.toString(batch[i]));
      }
    }
  }

  /** Damage may look like a live participant's ticket, so the wait has to be a timed one. */
  private static void visit(FileBakeryLock lock) throws InterruptedException {
    if (lock.tryLock(100, TimeUnit.MICROSECONDS)) {
      lock.unlock();
    }
  }

  /** Returns null after a refusal, which must have left the file as it was. */
  private <T> T unlessRefused(Callable<T> opening) throws Exception {
    byte[] before = damaged && !racing ? Files.readAllBytes(file) : null;
    List<T> opened = new ArrayList<>();
    if (attempt(() -> opened.add(opening.call()))) {
      return opened.get(0);
    } else if (before != null && !Arrays.equals(before, Files.readAllBytes(file))) {
      throw new AssertionError("a file was refused, and changed");
    }
    return null;
  }

  /** Returns false if the call has reported the damage in a way that is allowed. */
  private boolean attempt(Call call) throws Exception {
    try {
      call.run();
      return true;
    } catch (IOException | UncheckedIOException e) {
      if (!damaged || !String.valueOf(e.getMessage()).contains(file.toString())) {
        throw e;
      }
    } catch (ChannelClosedException e) {
      if (!damaged) { // An odd p is how a lane ends, so damage can end them all.
        throw e;
      }
    }
    return false;
  }
}
