package org.hoardlab.report;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.StandardOpenOption;
import org.hoardlab.input.BadInputException;

/** Keeps two runs from writing to one result folder. */
final class FolderLock {
  private FolderLock() {}

  /** The lock is held until the channel is closed. */
  static FileChannel acquire(ResultFolder folder) throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.parts().resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock(channel)) {
      channel.close();
      throw new BadInputException(folder.root(), 0, "another run is writing to it");
    }
    return channel;
  }

  private static boolean tryLock(FileChannel channel) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some network file systems have no locks, which is no reason to refuse the run.
      return true;
    }
  }
}
