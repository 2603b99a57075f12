package org.hoardlab.programs.linux;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A TCP or UDP socket that waits for clients. */
public record Listener(int port, boolean onLoopback) {
  private static final String TCP_LISTEN = "0A";
  private static final String UDP_UNCONNECTED = "07";

  /**
   * Matches 127.0.0.0/8, its IPv4-mapped IPv6 form, and ::1, as a little-endian kernel prints them.
   */
  private static final Pattern LOOPBACK = Pattern.compile("(0{16}FFFF0000)?.{6}7F|0{24}01000000");

  /** The listening sockets in the calling thread's network namespace. */
  public static List<Listener> all() throws IOException {
    List<Listener> listeners = new ArrayList<>();
    for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
      for (List<String> socket : NetworkStack.table(table)) {
        if (socket.get(3).equals(table.startsWith("tcp") ? TCP_LISTEN : UDP_UNCONNECTED)) {
          String[] local = socket.get(1).split(":", 2);
          listeners.add(
              new Listener(Integer.parseInt(local[1], 16), LOOPBACK.matcher(local[0]).matches()));
        }
      }
    }
    return listeners;
  }
}
