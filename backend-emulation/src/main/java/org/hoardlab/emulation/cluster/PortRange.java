package org.hoardlab.emulation.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.input.Problem;

/** The ports that a node may listen on, by TCP and UDP. */
public record PortRange(int first, int last) {
  /** Any ephemeral port that the operating system assigns. */
  public static final PortRange ANY = new PortRange(0, 0);

  private static final Pattern FORM = Pattern.compile("(\\d{1,5})(?:-(\\d{1,5}))?");

  /** Opens a socket at an address, and throws if the address is in use. */
  public interface Binding<T> {
    T bind(InetSocketAddress address) throws IOException;
  }

  /** Reads {@code FIRST-LAST}, or throws an {@link IllegalArgumentException} for the user. */
  public static PortRange parse(String text) {
    Matcher ends = FORM.matcher(text);
    if (ends.matches()) {
      PortRange range =
          new PortRange(
              Integer.parseInt(ends.group(1)),
              Integer.parseInt(Objects.requireNonNullElse(ends.group(2), ends.group(1))));
      if (range.equals(ANY)
          || (range.first > 0 && range.first <= range.last && range.last <= 65_535)) {
        return range;
      }
    }
    throw new IllegalArgumentException(
        Problem.quote(text) + " is not a range of ports, like 2552-2570");
  }

  /** Binds to the first free port of the range. */
  public <T> T bind(InetAddress host, Binding<T> binding) throws IOException {
    if (equals(ANY)) {
      return binding.bind(new InetSocketAddress(host, 0));
    }
    for (int port = first; port <= last; port++) {
      try {
        return binding.bind(new InetSocketAddress(host, port));
      } catch (BindException taken) {
        // Try the next port.
      }
    }
    throw new IOException(
        "no port of "
            + this
            + " is free at "
            + host.getHostAddress()
            + "; a node needs two, one for each of its stations, and one for programs, so widen --ports");
  }

  /**
   * Like {@link #bind}, but first tests each port with a TCP socket. This suits a server that is
   * slow to start and does not report why it failed.
   */
  public <T> T bindIfFree(InetAddress host, Binding<T> binding) throws IOException {
    return bind(
        host,
        address -> {
          if (equals(ANY)) {
            return binding.bind(address);
          }
          try (ServerSocketChannel probe = ServerSocketChannel.open()) {
            probe.bind(address);
          }
          try {
            return binding.bind(address);
          } catch (UncheckedIOException | IllegalStateException e) {
            // Another node on this host may have taken the port meanwhile. If so, this probe throws
            // and the next port is tried. Otherwise the original failure is rethrown.
            try (ServerSocketChannel probe = ServerSocketChannel.open()) {
              probe.bind(address);
            }
            throw e;
          }
        });
  }

  @Override
  public String toString() {
    return first + "-" + last;
  }
}
