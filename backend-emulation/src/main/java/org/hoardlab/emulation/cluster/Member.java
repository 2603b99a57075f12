package org.hoardlab.emulation.cluster;

import akka.actor.AbstractActor;
import akka.actor.ActorSystem;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.BootstrapSetup;
import akka.actor.Props;
import akka.actor.setup.ActorSystemSetup;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.event.Logging;
import akka.remote.RemoteTransportException;
import akka.remote.artery.tcp.SSLEngineProviderSetup;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.hoardlab.input.BadInputException;

/** One member of the Akka cluster. */
public final class Member implements AutoCloseable {
  /**
   * How a member connects to the others.
   *
   * @param address where it listens; port 0 takes one of the ports
   * @param advertised where others reach it; port 0 stands for the one that it listens on
   * @param verbose whether Akka's warnings go to standard error
   */
  public record Settings(
      InetSocketAddress address,
      InetSocketAddress advertised,
      PortRange ports,
      Optional<Credentials> credentials,
      boolean verbose) {
    public Settings(InetSocketAddress address, Optional<Credentials> credentials, boolean verbose) {
      this(address, address, PortRange.ANY, credentials, verbose);
    }

    public Settings {
      if (credentials.isEmpty() && !address.getAddress().isLoopbackAddress()) {
        throw new BadInputException(
            "--credentials", "are needed off loopback; 'hoardlab credentials FILE' makes them");
      }
    }

    public static Settings loopback(boolean verbose) {
      return new Settings(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), Optional.empty(), verbose);
    }
  }

  /** What has become of a member. */
  public enum Change {
    JOINED,
    /** Some member gets no heartbeats from it, and it may be dead. */
    UNREACHABLE,
    REACHABLE,
    REMOVED
  }

  private static final String SYSTEM = "hoardlab";

  private final ActorSystem system;
  private final Cluster cluster;

  private volatile Consumer<String> strangers = stranger -> {};

  public Member(Settings settings) {
    InetSocketAddress address = settings.address();
    try {
      system =
          address.getPort() == 0
              ? settings.ports().bindIfFree(address.getAddress(), free -> start(settings, free))
              : start(settings, address);
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
    cluster = Cluster.get(system);
  }

  private ActorSystem start(Settings settings, InetSocketAddress address) {
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "akka.loglevel",
                    settings.verbose() ? "WARNING" : "OFF",
                    "akka.remote.artery.transport",
                    settings.credentials().isPresent() ? "tls-tcp" : "tcp",
                    "akka.remote.artery.bind.hostname",
                    host(address),
                    "akka.remote.artery.bind.port",
                    address.getPort() == 0 ? "" : address.getPort(),
                    "akka.remote.artery.canonical.hostname",
                    host(settings.advertised()),
                    "akka.remote.artery.canonical.port",
                    settings.advertised().getPort() == 0
                        ? address.getPort()
                        : settings.advertised().getPort()))
            .withFallback(ConfigFactory.parseResources(Member.class, "member.conf"));
    ActorSystemSetup plain =
        ActorSystemSetup.create(BootstrapSetup.create(ConfigFactory.load(config)));
    try {
      return ActorSystem.create(
          SYSTEM,
          settings
              .credentials()
              .map(
                  keys ->
                      plain.and(
                          SSLEngineProviderSetup.create(
                              unused -> new MutualTls(keys, name -> strangers.accept(name)))))
              .orElse(plain));
    } catch (RemoteTransportException e) {
      throw new IllegalStateException(
          "cannot listen on "
              + text(address)
              + "; the port is in use, or the address is not this host's",
          e);
    }
  }

  /** The listener hears what each node calls itself that comes with other credentials. */
  public void onStranger(Consumer<String> listener) {
    strangers = listener;
  }

  public ActorSystem system() {
    return system;
  }

  /** As in {@code akka://hoardlab@127.0.0.1:2552}. */
  public String address() {
    return cluster.selfAddress().toString();
  }

  public InetSocketAddress socketAddress() {
    return socketOf(address());
  }

  /** The address of the member that listens there. */
  public static String addressOf(InetSocketAddress member) {
    return "akka://" + SYSTEM + "@" + text(member);
  }

  /** The address of the member that a channel lives on. */
  public static String addressOf(String channel) {
    return channel.substring(0, channel.indexOf("/user/"));
  }

  /** Where the member of that address listens. */
  public static InetSocketAddress socketOf(String member) {
    Address address = AddressFromURIString.parse(member);
    return new InetSocketAddress(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  /** As {@code HOST:PORT}, with the host in numbers. */
  public static String text(InetSocketAddress address) {
    return host(address) + ":" + address.getPort();
  }

  /** Joins that member's cluster, trying until it answers; its own address founds one. */
  public void join(String member) {
    cluster.join(AddressFromURIString.parse(member));
  }

  public void remove(String member) {
    cluster.down(AddressFromURIString.parse(member));
  }

  /** The watcher hears of members, by their addresses, on one of Akka's threads. */
  public void watch(BiConsumer<String, Change> watcher) {
    cluster.subscribe(
        system.actorOf(
            Props.create(MembershipListener.class, () -> new MembershipListener(watcher))),
        ClusterEvent.initialStateAsEvents(),
        ClusterEvent.MemberEvent.class,
        ClusterEvent.ReachabilityEvent.class);
  }

  /** Begins to shut down, so that several members can do so at once. */
  public void beginClose() {
    // Members that end together break each other's connections, which is worth no warning.
    system.eventStream().setLogLevel(Logging.ErrorLevel());
    var unused = system.terminate();
  }

  @Override
  public void close() {
    beginClose();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .completeOnTimeout(null, 5, TimeUnit.SECONDS)
        .join();
  }

  private static String host(InetSocketAddress address) {
    String numbers = address.getAddress().getHostAddress().replaceFirst("%.*", "");
    return address.getAddress() instanceof Inet6Address ? "[" + numbers + "]" : numbers;
  }

  private static final class MembershipListener extends AbstractActor {
    private final BiConsumer<String, Change> watcher;

    MembershipListener(BiConsumer<String, Change> watcher) {
      this.watcher = watcher;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(ClusterEvent.MemberUp.class, event -> tell(event.member(), Change.JOINED))
          .match(ClusterEvent.MemberWeaklyUp.class, event -> tell(event.member(), Change.JOINED))
          .match(
              ClusterEvent.UnreachableMember.class,
              event -> tell(event.member(), Change.UNREACHABLE))
          .match(
              ClusterEvent.ReachableMember.class, event -> tell(event.member(), Change.REACHABLE))
          .match(ClusterEvent.MemberDowned.class, event -> tell(event.member(), Change.REMOVED))
          .match(ClusterEvent.MemberRemoved.class, event -> tell(event.member(), Change.REMOVED))
          .matchAny(other -> {})
          .build();
    }

    private void tell(akka.cluster.Member member, Change change) {
      watcher.accept(member.address().toString(), change);
    }
  }
}
