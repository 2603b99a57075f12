package org.hoardlab.programs.linux;

import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.LastErrorException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * An unnamed Linux namespace. Only this process and its children refer to the namespace, so the
 * kernel removes it when they exit, even after a crash.
 */
public final class Namespace implements Closeable {
  /** What a namespace isolates. */
  enum Kind {
    NET(0x40000000),
    MNT(0x00020000);

    private final int flag;

    Kind(int flag) {
      this.flag = flag;
    }
  }

  /**
   * Work within a namespace. A task must start no thread or process, which would stay in the
   * namespace.
   */
  public interface Task<T> {
    T run() throws IOException;
  }

  private final Kind kind;
  private final int descriptor;

  /** Makes a namespace, and runs the task in it. */
  Namespace(Kind kind, Task<?> setUp) throws IOException {
    this.kind = kind;
    descriptor =
        onOwnThread(
            "make a namespace",
            () -> {
              C.unshare(kind.flag);
              setUp.run();
              return C.open(
                  "/proc/thread-self/ns/" + kind.name().toLowerCase(Locale.ROOT), Libc.O_CLOEXEC);
            });
  }

  /** Runs the task in this network namespace. The sockets that it opens stay there. */
  public <T> T call(Task<T> task) throws IOException {
    return onOwnThread(
        "enter a namespace",
        () -> {
          C.setns(descriptor, kind.flag);
          return task.run();
        });
  }

  /** The file through which a child process enters the namespace. */
  String path() {
    return "/proc/" + ProcessHandle.current().pid() + "/fd/" + descriptor;
  }

  @Override
  public void close() {
    C.close(descriptor);
  }

  /**
   * Namespace membership is per thread. A temporary thread never has to switch back to the original
   * namespace.
   */
  private static <T> T onOwnThread(String action, Task<T> task) throws IOException {
    FutureTask<T> result = new FutureTask<>(task::run);
    new Thread(result, "hoardlab-namespace").start();
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof LastErrorException error) {
        throw Libc.failure(action, error);
      }
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }
}
