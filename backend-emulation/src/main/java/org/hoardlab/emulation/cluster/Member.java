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
   * @param address the listening address; port 0 selects a free port from {@code ports}
   * @param advertised the address that other members connect to; port 0 means the listening port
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

  /** A change in a member's state. */
  public enum Change {
    JOINED,
    /** At least one other member gets no heartbeats from the member, which may be dead. */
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

  /**
   * Sets the listener that gets the claimed name of each node that connects with other credentials.
   */
  public void onStranger(Consumer<String> listener) {
    strangers = listener;
  }

  public ActorSystem system() {
    return system;
  }

  /** This member's Akka address, as in {@code akka://hoardlab@127.0.0.1:2552}. */
  public String address() {
    return cluster.selfAddress().toString();
  }

  public InetSocketAddress socketAddress() {
    return socketOf(address());
  }

  /** The Akka address of the member that listens at the socket address. */
  public static String addressOf(InetSocketAddress member) {
    return "akka://" + SYSTEM + "@" + text(member);
  }

  /** The Akka address of the member that hosts the channel. */
  public static String addressOf(String channel) {
    return channel.substring(0, channel.indexOf("/user/"));
  }

  /** The socket address of the member with that Akka address. */
  public static InetSocketAddress socketOf(String member) {
    Address address = AddressFromURIString.parse(member);
    return new InetSocketAddress(address.getHost().orElseThrow(), address.getPort().orElseThrow());
  }

  /** Formats the address as {@code HOST:PORT}, with a numeric host. */
  public static String text(InetSocketAddress address) {
    return host(address) + ":" + address.getPort();
  }

  /**
   * Joins the given member's cluster, and retries until that member answers. Joining this member's
   * own address starts a new cluster.
   */
  public void join(String member) {
    cluster.join(AddressFromURIString.parse(member));
  }

  public void remove(String member) {
    cluster.down(AddressFromURIString.parse(member));
  }

  /**
   * Reports each member's address and changes to the watcher, on an Akka thread. The first reports
   * describe the present members.
   */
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
    // Members that shut down together break each other's connections, which needs no warning.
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
