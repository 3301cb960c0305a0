package io.bchan.contracts.costs;

import io.bchan.channel.Channel;
import io.bchan.contracts.fixtures.Kind;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Makes queues that report their steps to the {@link Meter}. They run on copies of the shipped
 * classes, of ArrayBlockingQueue, and of ArrayList, which does part of the channels' work.
 */
public final class CountedQueues {
  /** Only the JDK may define a class in its packages, so the copies of these have a prefix. */
  private static final Pattern RENAMED =
      Pattern.compile("java/util/(ArrayList|AbstractList|concurrent/(ArrayBlockingQueue|Helpers))");

  private static final String PREFIX = "counted/";
  private static final String METER = Type.getInternalName(Meter.class);
  private static final Integer[] MESSAGES =
      IntStream.range(0, 100_000).boxed().toArray(Integer[]::new);
  private static final Factory FACTORY = copyOfTheFactory();

  private CountedQueues() {}

  /** Returns a channel's view that holds the numbers from 0 up to {@code size}. */
  static BlockingQueue<Integer> of(Kind kind, int capacity, int size) {
    return FACTORY.channel(kind.name(), capacity, Arrays.copyOf(MESSAGES, size));
  }

  /** Returns an ArrayBlockingQueue that is full of the numbers from 0 up to {@code size}. */
  static BlockingQueue<Integer> jdk(int size) {
    return FACTORY.jdk(Arrays.copyOf(MESSAGES, size));
  }

  /** What the tests and the copies have in common. */
  public interface Factory {
    BlockingQueue<Integer> channel(String kind, int capacity, Integer[] messages);

    BlockingQueue<Integer> jdk(Integer[] messages);
  }

  /** Is itself copied, so the classes that it names are the copies. */
  public static final class CopiedFactory implements Factory {
    @Override
    public BlockingQueue<Integer> channel(String name, int capacity, Integer[] messages) {
      Kind kind = Kind.valueOf(name);
      Channel<Integer> channel = kind.create(capacity);
      // A batch is quicker, but a lock-free channel lays it out differently from single sends.
      int sent = kind.isLockFree() ? 0 : channel.trySendSome(messages, 0, messages.length);
      channel.asQueue().addAll(Arrays.asList(messages).subList(sent, messages.length));
      return channel.asQueue();
    }

    @Override
    public BlockingQueue<Integer> jdk(Integer[] messages) {
      return new ArrayBlockingQueue<>(messages.length, false, Arrays.asList(messages));
    }
  }

  private static Factory copyOfTheFactory() {
    try {
      Class<?> copy = new Copies().loadClass(CopiedFactory.class.getName());
      return copy.asSubclass(Factory.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot copy the queues", e);
    }
  }

  private static final class Copies extends ClassLoader {
    Copies() {
      super(CountedQueues.class.getClassLoader());
      clearAssertionStatus();
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      String path = name.replace('.', '/');
      if (!path.matches(PREFIX + ".*|io/bchan/((?!contracts/).*|.*/Kind.*|.*CopiedFactory)")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      ClassNode type = new ClassNode();
      try (InputStream in = getResourceAsStream(path.replace(PREFIX, "") + ".class")) {
        new ClassReader(in) {
          @Override
          public String readUTF8(int offset, char[] buffer) {
            String text = super.readUTF8(offset, buffer);
            return text == null ? null : RENAMED.matcher(text).replaceAll(PREFIX + "$0");
          }
        }.accept(type, 0);
      } catch (IOException e) {
        throw new ClassNotFoundException(name, e);
      }
      if (!path.endsWith("/StackProbe")) { // Its calls are a constant, and take next to no time.
        type.methods.stream()
            .filter(method -> method.instructions.size() > 0)
            .forEach(Copies::count);
      }
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      byte[] code = writer.toByteArray();
      return defineClass(name, code, 0, code.length);
    }

    private static void count(MethodNode method) {
      InsnList code = method.instructions;
      for (AbstractInsnNode at : code.toArray()) {
        int opcode = at.getOpcode();
        String callee = at instanceof MethodInsnNode call ? call.name : "";
        if (at instanceof JumpInsnNode jump && code.indexOf(jump.label) < code.indexOf(jump)) {
          code.insertBefore(at, report("step", "()V"));
        } else if (opcode == Opcodes.NEWARRAY
            || opcode == Opcodes.ANEWARRAY
            || callee.equals("arraycopy")) {
          code.insertBefore(at, report("elements", "(I)V"));
        } else if (callee.startsWith("copyOf") && ((MethodInsnNode) at).desc.contains(")[")) {
          code.insert(at, report("copied", "(Ljava/lang/Object;)V"));
        } else if (opcode == Opcodes.MONITORENTER) {
          code.insertBefore(at, report("monitorEntered", "()V"));
        } else if (opcode == Opcodes.MONITOREXIT) {
          code.insert(at, report("monitorLeft", "()V"));
        } else if (callee.matches("nanoTime|onSpinWait|newLength")) {
          ((MethodInsnNode) at).owner = METER;
        }
      }
      code.insert(report("step", "()V"));
    }

    /** Calls the meter, with a copy of the top of the stack if it takes an argument. */
    private static InsnList report(String name, String descriptor) {
      InsnList call = new InsnList();
      if (!descriptor.equals("()V")) {
        call.add(new InsnNode(Opcodes.DUP));
      }
      call.add(new MethodInsnNode(Opcodes.INVOKESTATIC, METER, name, descriptor));
      return call;
    }
  }
}
