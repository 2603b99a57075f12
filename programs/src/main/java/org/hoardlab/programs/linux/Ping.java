package org.hoardlab.programs.linux;

import static org.hoardlab.programs.linux.Libc.C;

import com.sun.jna.LastErrorException;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import org.hoardlab.programs.packet.Subnet;

/** Sends an ICMP echo request from this host. */
public final class Ping {
  private static final int IPPROTO_ICMP = 1;
  private static final byte ECHO_REQUEST = 8;
  private static final short POLLIN = 1;

  private Ping() {}

  /** Waits for the reply, and tells whether it came in time. */
  public static boolean answers(int address, Duration timeout) {
    int socket;
    try {
      socket = C.socket(Libc.AF_INET, Libc.SOCK_DGRAM | Libc.O_CLOEXEC, IPPROTO_ICMP);
    } catch (LastErrorException outsidePingGroupRange) {
      return isReachable(address, timeout);
    }
    try {
      ByteBuffer target = ByteBuffer.allocate(16).putInt(4, address);
      target.order(ByteOrder.nativeOrder()).putShort((short) Libc.AF_INET);
      C.connect(socket, target.array(), target.capacity());
      // The kernel fills in the identifier and the checksum.
      byte[] echo = {ECHO_REQUEST, 0, 0, 0, 0, 0, 0, 0};
      C.send(socket, echo, new NativeLong(echo.length), 0);
      byte[] awaited =
          ByteBuffer.allocate(8)
              .order(ByteOrder.nativeOrder())
              .putInt(socket)
              .putShort(POLLIN)
              .array();
      return C.poll(awaited, new NativeLong(1), (int) timeout.toMillis()) > 0
          && C.recv(socket, echo, new NativeLong(echo.length), 0).longValue() > 0;
    } catch (LastErrorException unreachable) {
      return false;
    } finally {
      C.close(socket);
    }
  }

  /** Java uses a raw socket if it may, and otherwise tries TCP's echo port. */
  private static boolean isReachable(int address, Duration timeout) {
    try {
      return Subnet.inet(address).isReachable((int) timeout.toMillis());
    } catch (IOException e) {
      return false;
    }
  }
}
