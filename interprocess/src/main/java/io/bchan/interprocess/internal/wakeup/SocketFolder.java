package io.bchan.interprocess.internal.wakeup;

import io.bchan.interprocess.internal.file.FileMaker;
import io.bchan.interprocess.internal.file.MappedFile;
import java.io.Closeable;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes and reaches the sockets of a file's slots, which lie beside the file. */
public final class SocketFolder {
  /*
   * The sockets lie beside the file because that is the one folder which all its users share, even
   * from different containers. No name is read from the file. A slot's holder owns its socket's
   * name, and replaces the socket that a dead holder has left.
   */

  /** A socket's address may have 103 bytes on macOS, and 107 on Linux. */
  private static final int LONGEST_ADDRESS = 100;

  /** Leaves room for a temporary folder, a link in it, and a socket's name. */
  private static final int LONGEST_TEMPORARY_FOLDER = 36;

  private static final int BACKLOG = 1024;

  private interface AddressUse {
    void accept(UnixDomainSocketAddress address) throws IOException;
  }

  private final Path file;
  private final String prefix;

  /** Makes nothing yet. */
  public SocketFolder(MappedFile mapped) {
    file = mapped.identity.path;
    prefix = FileMaker.socketPrefix(file, mapped.header.id());
  }

  private Path socket(int slot) {
    return file.resolveSibling(prefix + slot);
  }

  void bind(ServerSocketChannel server, int slot) throws IOException {
    delete(slot);
    use(socket(slot), address -> server.bind(address, BACKLOG));
    shareAsTheFileIs(socket(slot));
  }

  void connect(SocketChannel client, int slot) throws IOException {
    use(socket(slot), client::connect);
  }

  void delete(int slot) throws IOException {
    Files.deleteIfExists(socket(slot));
  }

  /** Other users who may write the file must be able to connect. */
  private void shareAsTheFileIs(Path socket) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(socket, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes shared = Files.readAttributes(file, PosixFileAttributes.class);
      Set<PosixFilePermission> permissions = shared.permissions();
      if (permissions.contains(PosixFilePermission.OTHERS_WRITE)) {
        view.setPermissions(permissions);
      } else if (permissions.contains(PosixFilePermission.GROUP_WRITE)) {
        view.setGroup(shared.group());
        view.setPermissions(permissions);
      } else if (!view.getOwner().equals(shared.owner())) { // The superuser is listening.
        Files.getFileAttributeView(socket, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
            .setOwner(shared.owner());
      }
    }
  }

  /** If the path is too long to be an address, it goes through a short-lived symbolic link. */
  private static void use(Path socket, AddressUse action) throws IOException {
    if (lengthOf(socket) <= LONGEST_ADDRESS) {
      action.accept(UnixDomainSocketAddress.of(socket));
      return;
    }
    Path usual = Path.of(System.getProperty("java.io.tmpdir", ""));
    Path temporary =
        Files.createTempDirectory(
            lengthOf(usual) <= LONGEST_TEMPORARY_FOLDER ? usual : Path.of("/tmp"), "bchan");
    Path link = temporary.resolve("l");
    try {
      Files.createSymbolicLink(link, socket.getParent());
      action.accept(UnixDomainSocketAddress.of(link.resolve(socket.getFileName())));
    } finally {
      Files.deleteIfExists(link);
      Files.delete(temporary);
    }
  }

  private static int lengthOf(Path path) {
    return path.toString().getBytes(StandardCharsets.UTF_8).length;
  }

  static void closeQuietly(@Nullable Closeable socket) {
    try {
      if (socket != null) {
        socket.close();
      }
    } catch (IOException e) {
      // It carried nothing that could be lost.
    }
  }
}
