package io.bchan.crashes;

import io.bchan.interprocess.FileBakeryLock;
import io.bchan.interprocess.internal.lock.DiskLockFile;
import io.bchan.interprocess.internal.lock.LockFile;
import io.bchan.interprocess.internal.lock.MappedLockFile;
import io.bchan.interprocess.internal.lock.Registers.Word;
import java.io.IOException;
import java.nio.file.Path;

/** The two forms of the lock. */
enum LockForm {
  MAPPED,
  DISK;

  private static final int PARTICIPANTS = 4;

  FileBakeryLock open(Path file, int self) throws IOException {
    return this == MAPPED
        ? FileBakeryLock.open(file)
        : FileBakeryLock.onSharedDisk(file, PARTICIPANTS, self);
  }

  /** Returns how many participants hold the lock, or are through the doorway and wait for it. */
  int tickets(Path file) throws IOException {
    try (LockFile words =
        this == MAPPED ? MappedLockFile.open(file) : DiskLockFile.open(file, PARTICIPANTS, 0)) {
      int count = 0;
      for (int i = 0; i < words.participants(); i++) {
        count += words.read(Word.TICKET, i) > 0 && words.read(Word.FLAG, i) % 2 == 0 ? 1 : 0;
      }
      return count;
    }
  }
}
