package io.bchan.interprocess.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Makes a file whole under another name, and then links it into place. */
public final class FileMaker {
  /*
   * A link, unlike a rename, fails if the name is taken, even by a symbolic link that leads
   * nowhere. So of several makers one wins, and nobody ever sees a part of a file. Every block is
   * written, so a full disk is reported now, and not by a fault at some later store.
   */

  private static final int CHUNK = 1 << 16;

  private FileMaker() {}

  /** Does nothing if the name is taken. The new file is for its owner alone. */
  public static void makeIfAbsent(Path file, FileHeader header) throws IOException {
    while (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      try {
        make(file.toAbsolutePath(), header);
      } catch (IOException | UnsupportedOperationException e) {
        // If another maker has won, it has taken the name, and may have deleted our draft.
        if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
          throw (IOException)
              FileHeader.refusal(file, "it cannot be made: " + reasonFor(e)).initCause(e);
        }
      }
    }
  }

  private static String reasonFor(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such folder";
    } else if (e instanceof AccessDeniedException) {
      return "access to its folder is denied";
    }
    return String.valueOf(
        e instanceof FileSystemException named ? named.getReason() : e.getMessage());
  }

  private static void make(Path file, FileHeader header) throws IOException {
    Path draft = Files.createTempFile(file.getParent(), commonPrefix(file), ".tmp");
    try {
      Uninterruptible.call(() -> fill(draft, header));
      Files.createLink(file, draft);
    } finally {
      Files.deleteIfExists(draft);
    }
    deleteLeftovers(file, header.id());
  }

  private static Path fill(Path draft, FileHeader header) throws IOException {
    try (FileChannel out =
        FileChannel.open(draft, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
      long length = header.length();
      ByteBuffer zeros = ByteBuffer.allocate(CHUNK);
      for (long at = 0; at < length; at += CHUNK) {
        write(out, zeros.clear().limit((int) Math.min(CHUNK, length - at)), at);
      }
      write(out, header.toBytes(), 0);
      ByteBuffer trailer = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      write(out, trailer.putLong(0, header.id()), length - Long.BYTES);
      out.force(true);
      return draft;
    }
  }

  private static void write(FileChannel out, ByteBuffer bytes, long at) throws IOException {
    while (bytes.hasRemaining()) {
      out.write(bytes, at + bytes.position());
    }
  }

  /** Deletes the drafts of other makers, and the sockets of earlier files of this name. */
  private static void deleteLeftovers(Path file, long id) {
    try (DirectoryStream<Path> leftovers =
        Files.newDirectoryStream(file.getParent(), commonPrefix(file) + "*")) {
      for (Path leftover : leftovers) {
        if (!String.valueOf(leftover.getFileName()).startsWith(socketPrefix(file, id))) {
          Files.deleteIfExists(leftover);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // They are another user's, and do no harm.
    }
  }

  /** Returns how the names of the file's sockets begin. */
  public static String socketPrefix(Path file, long id) {
    return commonPrefix(file) + HexFormat.of().toHexDigits((int) (id >>> Integer.SIZE)) + "-";
  }

  /** The file's own name may be too long to add anything to. */
  private static String commonPrefix(Path file) {
    CRC32C crc = new CRC32C();
    crc.update(String.valueOf(file.getFileName()).getBytes(StandardCharsets.UTF_8));
    return ".bchan-" + HexFormat.of().toHexDigits((int) crc.getValue()) + "-";
  }

  /** Writes the file's name to the disk, where the platform lets a folder be opened. */
  public static void forceName(Path file) throws IOException {
    Uninterruptible.call(
        () -> {
          try (FileChannel folder = FileChannel.open(file.getParent())) {
            folder.force(true);
          } catch (AccessDeniedException e) {
            // Windows, or a folder that this user may not list.
          }
          return file;
        });
  }
}
