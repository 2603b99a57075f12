package org.hoardlab.cli;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.PortRange;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say where a member of a cluster listens, and how others reach it. */
final class AddressOptions {
  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      converter = HostAndPort.class,
      description =
          "Where it listens. A run's default is 127.0.0.1:2552, or with --hosts the address that leads to them; a node's is the address that leads to the run.")
  @Nullable InetSocketAddress listen;

  @Option(
      names = "--advertise",
      paramLabel = "HOST[:PORT]",
      converter = Advertised.class,
      description = "Where others reach it, if that differs, as behind NAT.")
  @Nullable InetSocketAddress advertised;

  @Option(
      names = "--ports",
      paramLabel = "FIRST-LAST",
      converter = Ports.class,
      description = "The only TCP and UDP ports that nodes listen on; by default any.")
  @Nullable PortRange ports;

  @Option(
      names = "--credentials",
      paramLabel = "FILE",
      description =
          "From 'hoardlab credentials', the same on all hosts; needed off loopback, except with --hosts.")
  @Nullable Path credentials;

  PortRange ports() {
    return Objects.requireNonNullElse(ports, PortRange.ANY);
  }

  Optional<Credentials> credentials() {
    return Optional.ofNullable(credentials).map(Credentials::read);
  }

  /** Refuses addresses that a member cannot have. */
  void check(boolean makesCredentials) {
    boolean secured = credentials != null || makesCredentials;
    if (advertised != null) {
      HostAndPort.checkMember("--advertise", advertised, secured);
    }
    if (listen != null
        && (advertised == null || !listen.getAddress().isAnyLocalAddress() || !secured)) {
      HostAndPort.checkMember("--listen", listen, secured);
    }
  }

  static final class Advertised implements ITypeConverter<InetSocketAddress> {
    @Override
    public InetSocketAddress convert(String text) {
      return new HostAndPort().convert(text.matches(".*:\\d+") ? text : text + ":0");
    }
  }

  static final class Ports implements ITypeConverter<PortRange> {
    @Override
    public PortRange convert(String text) {
      try {
        return PortRange.parse(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
