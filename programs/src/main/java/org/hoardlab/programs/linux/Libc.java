package org.hoardlab.programs.linux;

import com.sun.jna.LastErrorException;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.StringArray;
import java.io.IOException;

/** The system calls that Java lacks. Each throws a {@link LastErrorException} if it fails. */
interface Libc extends Library {
  Libc C = load();

  int O_CLOEXEC = 0x80000;
  int AF_INET = 2;
  int SOCK_DGRAM = 2;
  int SOCK_RAW = 3;

  private static Libc load() {
    // JNA would otherwise write to the user's cache folder, and start ldconfig.
    System.getProperties().putIfAbsent("jna.tmpdir", System.getProperty("java.io.tmpdir"));
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
    return Native.load("c", Libc.class);
  }

  /** The error in words, as in "cannot mount: Operation not permitted". */
  static IOException failure(String action, LastErrorException cause) {
    return new IOException("cannot " + action + ": " + C.strerror(cause.getErrorCode()), cause);
  }

  String strerror(int error);

  int getuid();

  int getgid();

  int open(String path, int flags) throws LastErrorException;

  int close(int descriptor);

  int ioctl(int descriptor, NativeLong request, byte[] argument) throws LastErrorException;

  int unshare(int flags) throws LastErrorException;

  int setns(int descriptor, int kind) throws LastErrorException;

  int mount(String source, String target, String type, NativeLong flags, String options)
      throws LastErrorException;

  int umount2(String target, int flags) throws LastErrorException;

  int socket(int family, int type, int protocol) throws LastErrorException;

  int connect(int socket, byte[] address, int length) throws LastErrorException;

  NativeLong send(int socket, byte[] data, NativeLong length, int flags) throws LastErrorException;

  NativeLong recv(int socket, byte[] data, NativeLong length, int flags) throws LastErrorException;

  int poll(byte[] descriptors, NativeLong count, int millis) throws LastErrorException;

  int if_nametoindex(String name) throws LastErrorException;

  int kill(int process, int signal);

  int execv(String path, StringArray arguments) throws LastErrorException;
}
