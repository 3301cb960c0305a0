package io.bchan.explorer.internal.vm;

import static io.bchan.explorer.internal.vm.NativeCall.truth;

import io.bchan.explorer.internal.code.Klass;
import io.bchan.explorer.internal.code.Method;
import io.bchan.explorer.internal.code.Refusal;
import io.bchan.explorer.internal.memory.Obj;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The reading of files, which are taken not to change during a run. The JDK keeps its time zones
 * and its settings in some. An open file's descriptor holds the contents and the position.
 */
final class FileNatives {
  /** The bits of java.io.FileSystem. */
  private static final int EXISTS = 1;

  private static final int REGULAR = 2;
  private static final int DIRECTORY = 4;
  private static final int ACCESS_READ = 4;

  private record Contents(String path) {}

  private FileNatives() {}

  static @Nullable Native find(Method method) {
    return switch (method.key()) {
      case "FileInputStream.open0" -> FileNatives::open;
      case "FileInputStream.read0" -> call -> left(call) == 0 ? -1 : next(call) & 0xFF;
      case "FileInputStream.readBytes" -> FileNatives::read;
      case "FileInputStream.length0" -> call -> contents(call).length();
      case "FileInputStream.position0" -> FileNatives::position;
      case "FileInputStream.available0" -> FileNatives::left;
      case "FileInputStream.isRegularFile0" -> call -> 1;
      case "FileInputStream.skip0" -> call -> advance(call, Math.min(call.value(1), left(call)));
      case "FileCleanable.register",
          "FileCleanable.unregister",
          "FileDescriptor.close0",
          "FileDescriptor.getHandle",
          "FileDescriptor.getAppend",
          "UnixNativeDispatcher.init" ->
          call -> 0;
      case "UnixNativeDispatcher.getcwd" ->
          call ->
              HostValues.in(
                  call, new File("").getAbsolutePath().getBytes(Charset.defaultCharset()));
      case "UnixFileSystem.getBooleanAttributes0" ->
          call -> {
            File file = file(call);
            return file.isDirectory() ? EXISTS | DIRECTORY : file.exists() ? EXISTS | REGULAR : 0;
          };
      case "UnixFileSystem.checkAccess" ->
          call ->
              truth(call.integer(2) == ACCESS_READ ? file(call).canRead() : file(call).canWrite());
      case "UnixFileSystem.getLength" -> call -> file(call).length();
      case "UnixFileSystem.canonicalize0" -> FileNatives::canonical;
      default -> null;
    };
  }

  private static File file(NativeCall call) {
    Object path = call.objects.export('L', call.objects.latest(call.obj(1), "path"));
    return new File(String.valueOf(path));
  }

  private static long canonical(NativeCall call) {
    try {
      return call.fresh(new File(call.string(1)).getCanonicalPath());
    } catch (IOException e) {
      throw new Thrown(IOException.class, e.getMessage());
    }
  }

  private static long open(NativeCall call) {
    String path = call.string(1);
    if (new File(path).exists() && !new File(path).isFile()) {
      throw Refusal.unsupported("FileInputStream on a device or a folder");
    }
    long contents =
        call.objects.internBytes(
            new Contents(path),
            () -> {
              try (InputStream in = new FileInputStream(path)) {
                return in.readAllBytes();
              } catch (IOException e) {
                throw new Thrown(FileNotFoundException.class, e.getMessage());
              }
            });
    call.objects.preset(descriptor(call), "handle", contents);
    call.objects.preset(descriptor(call), "fd", 0);
    return 0;
  }

  private static long read(NativeCall call) {
    int wanted = call.integer(3);
    if (call.integer(2) < 0 || wanted < 0 || wanted > call.obj(1).length() - call.integer(2)) {
      throw new Thrown(IndexOutOfBoundsException.class, null);
    }
    Obj contents = contents(call);
    int from = Klass.HEADER + position(call);
    int count = Math.min(wanted, left(call));
    for (int i = 0; i < count; i++) {
      call.memory.writeAtOnce(
          call.obj(1), Klass.HEADER + call.integer(2) + i, contents.base[from + i]);
    }
    return count == 0 && wanted > 0 ? -1 : advance(call, count);
  }

  private static long next(NativeCall call) {
    long value = contents(call).base[Klass.HEADER + position(call)];
    advance(call, 1);
    return value;
  }

  private static long advance(NativeCall call, long count) {
    call.objects.preset(descriptor(call), "fd", position(call) + count);
    return count;
  }

  private static int left(NativeCall call) {
    return contents(call).length() - position(call);
  }

  private static int position(NativeCall call) {
    return (int) call.objects.latest(descriptor(call), "fd");
  }

  private static Obj contents(NativeCall call) {
    long contents = call.objects.latest(descriptor(call), "handle");
    if (!Obj.isRef(contents)) {
      throw Refusal.unsupported("FileInputStream on a descriptor");
    }
    return call.objects.get(contents);
  }

  private static Obj descriptor(NativeCall call) {
    return call.objects.get(call.objects.latest(call.obj(0), "fd"));
  }
}
