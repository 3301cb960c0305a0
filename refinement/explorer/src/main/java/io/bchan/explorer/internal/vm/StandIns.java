package io.bchan.explorer.internal.vm;

import io.bchan.explorer.internal.code.Classes;
import io.bchan.explorer.internal.code.Method;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The single methods that give way to methods of the guest package. */
final class StandIns {
  /** Pairs of a method of the JDK's and its stand-in. No parameters stands for every overload. */
  private static final String TABLE =
      """
      Object.clone Replacements.copy
      System.arraycopy Replacements.arraycopy
      ArraysSupport.vectorizedMismatch Replacements.noVectors
      String.format(String,Object[]) Replacements.format
      String.formatted Replacements.format
      Math.random Replacements.random
      StrictMath.random Replacements.random
      SecureRandom.getDefaultPRNG Entropy.noProvider
      SecureRandom.nextBytes(byte[]) Entropy.nextBytes
      SecureRandom.generateSeed Entropy.seed
      CRC32.update(int,int) Replacements.crcOfByte
      CRC32.updateBytes Replacements.crcOfBytes
      Clock.currentInstant Replacements.now
      Object.wait() Waits.waitUntimed
      Object.wait(long) Waits.waitMillis
      Object.wait(long,int) Waits.waitNanos
      Object.notify Waits.notifyOne
      Object.notifyAll Waits.notifyEvery
      Unsafe.park Waits.park
      Unsafe.unpark Waits.unpark
      Thread.sleep(long) Waits.sleepMillis
      Thread.sleep(long,int) Waits.sleepNanos
      Thread.sleep(Duration) Waits.sleepFor
      Thread.isAlive Threads.isAlive
      Thread.alive Threads.isAlive
      Thread.start0 Threads.start
      ThreadGroup.uncaughtException Threads.uncaught
      Thread$ThreadIdentifiers.next Threads.nextId
      Thread$ThreadNumbering.next Threads.nextNumber
      System.getProperties SystemProperties.all
      System.getProperty(String) SystemProperties.get
      System.getProperty(String,String) SystemProperties.getOr
      System.setProperty SystemProperties.set
      System.clearProperty SystemProperties.clear
      System.getenv() SystemProperties.environment
      System.setIn StandardStreams.setIn
      System.setOut StandardStreams.setOut
      System.setErr StandardStreams.setErr
      Method.invoke(Object,Object[]) Reflective.invoke
      Constructor.newInstanceWithCaller Reflective.newInstance
      Proxy.newProxyInstance(ClassLoader,Class[],InvocationHandler) Reflective.newProxy
      Array.multiNewArray Reflective.newArrays
      Class.forName(Module,String) ProgramLoader.findIn
      Class.getPackage ProgramLoader.packageOf
      Class.getResource ProgramLoader.resourceOf
      Class.getResourceAsStream ProgramLoader.streamOf
      Module.getResourceAsStream ProgramLoader.streamIn
      BootLoader.findResourceAsStream ProgramLoader.streamIn
      BootLoader.findResource ProgramLoader.noResource
      BootLoader.findResources ProgramLoader.noResources
      ServiceLoader$ModuleServicesLookupIterator.iteratorFor ProgramLoader.providers
      StackWalker.walk StackWalks.walk
      StackWalker.forEach StackWalks.forEach
      StackWalker.getCallerClass StackWalks.callerClass
      Files.newInputStream FileReads.open
      Files.readAllBytes FileReads.readAll
      Files.lines(Path,Charset) FileReads.lines
      UnixPath.toRealPath FileReads.realPath
      Files.exists FileReads.exists
      Files.isDirectory FileReads.isDirectory
      Files.isRegularFile FileReads.isRegularFile
      Files.isReadable FileReads.isReadable
      ManagementFactory.getPlatformMBeanServer Monitoring.server
      ManagementFactory.getPlatformMXBean(Class) Monitoring.bean
      """;

  private static final Map<String, String> BY_SIGNATURE =
      TABLE
          .lines()
          .map(row -> row.split(" ", 2))
          .collect(Collectors.toMap(row -> row[0], row -> row[1]));

  private StandIns() {}

  static @Nullable Method find(Classes classes, Method method) {
    if (method.owner.name.equals("org/slf4j/LoggerFactory")) {
      return method.name.equals("getILoggerFactory") ? classes.guest("Monitoring", "slf4j") : null;
    } else if (!method.owner.isTheJdks()) {
      return null;
    }
    String key = method.key();
    String guest = BY_SIGNATURE.getOrDefault(key + parameters(method), BY_SIGNATURE.get(key));
    if (guest != null) {
      int dot = guest.indexOf('.');
      return classes.guest(guest.substring(0, dot), guest.substring(dot + 1));
    } else if (!method.owner.name.startsWith("java/lang/invoke/MethodHandles")) {
      return null;
    }
    // The factories of method handles have stand-ins of the same names.
    return classes.get(Classes.GUEST + "MethodHandleFactories").methods.values().stream()
        .filter(each -> each.name.equals(method.name) && each.argumentSlots == method.argumentSlots)
        .findFirst()
        .orElse(null);
  }

  private static String parameters(Method method) {
    StringJoiner text = new StringJoiner(",", "(", ")");
    for (Type type : Type.getArgumentTypes(method.descriptor)) {
      text.add(type.getClassName().substring(type.getClassName().lastIndexOf('.') + 1));
    }
    return text.toString();
  }
}
