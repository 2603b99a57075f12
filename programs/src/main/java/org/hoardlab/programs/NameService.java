package org.hoardlab.programs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoardlab.programs.packet.AddressPlan;
import org.hoardlab.programs.packet.Subnet;
import org.hoardlab.scenario.Programs;
import org.hoardlab.scenario.ServerHost;

/** The name resolution that programs see: the host's own settings, plus the scenario's servers. */
final class NameService {
  private static final Path HOSTS = Path.of("/etc/hosts");
  private static final Path RESOLVER = Path.of("/etc/resolv.conf");
  private static final Path SWITCH = Path.of("/etc/nsswitch.conf");
  private static final Pattern NAME_SERVER =
      Pattern.compile("nameserver\\s+([0-9.]+|\\S*:\\S*)(\\s.*)?");

  private NameService() {}

  /** The contents that replace the host's hosts, resolv.conf and nsswitch.conf files. */
  static Map<Path, String> files(Programs programs, AddressPlan addresses) throws IOException {
    List<String> hosts = new ArrayList<>();
    for (String name : serverNames(programs)) {
      hosts.add(Subnet.inet(addresses.ofFarHost(name)).getHostAddress() + " " + name);
    }
    for (String line : read(HOSTS)) {
      if (Stream.of(line.split("\\s+")).noneMatch(serverNames(programs)::contains)) {
        hosts.add(line);
      }
    }
    // Without a name server the resolver asks loopback, and so fails at once.
    List<String> resolver = new ArrayList<>();
    if (programs.internet()) {
      for (int number = 1; number <= nameServers().size(); number++) {
        resolver.add(
            "nameserver "
                + Subnet.inet(AddressPlan.NAME_SERVERS.address() + number).getHostAddress());
      }
      read(RESOLVER).stream().filter(line -> !line.startsWith("nameserver")).forEach(resolver::add);
    }
    // Other sources, such as systemd-resolved, would answer from outside the namespace.
    List<String> sources = new ArrayList<>(read(SWITCH));
    sources.removeIf(line -> line.startsWith("hosts:"));
    sources.add("hosts: files dns");
    return Map.of(HOSTS, text(hosts), RESOLVER, text(resolver), SWITCH, text(sources));
  }

  /**
   * The variables that make programs bypass the user's HTTP proxy for the scenario's servers, which
   * the proxy cannot resolve.
   */
  static Map<String, String> proxyExceptions(Programs programs) {
    boolean proxied =
        System.getenv().keySet().stream().anyMatch(name -> name.matches("(?i)(https?|all)_proxy"));
    if (!proxied || programs.servers().isEmpty()) {
      return Map.of();
    }
    String exceptions =
        Stream.concat(
                Stream.of("no_proxy", "NO_PROXY")
                    .map(System::getenv)
                    .filter(Objects::nonNull)
                    .limit(1),
                serverNames(programs).stream())
            .collect(Collectors.joining(","));
    return Map.of("no_proxy", exceptions, "NO_PROXY", exceptions);
  }

  /** The host's name servers, or the resolver's default of loopback if the host lists none. */
  static List<InetAddress> nameServers() throws IOException {
    List<InetAddress> servers = new ArrayList<>();
    for (String line : read(RESOLVER)) {
      Matcher server = NAME_SERVER.matcher(line);
      if (server.matches()) {
        servers.add(InetAddress.getByName(server.group(1)));
      }
    }
    return servers.isEmpty() ? List.of(InetAddress.getLoopbackAddress()) : servers;
  }

  private static List<String> serverNames(Programs programs) {
    return programs.servers().stream().map(ServerHost::name).toList();
  }

  private static List<String> read(Path file) throws IOException {
    return Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of();
  }

  private static String text(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }
}
