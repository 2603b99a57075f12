package org.hoardlab.emulation.cluster;

import akka.actor.AbstractActor;
import akka.actor.ActorSystem;
import akka.actor.Address;
import akka.actor.AddressFromURIString;
import akka.actor.Props;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One member of the Akka cluster. */
public final class Member implements AutoCloseable {
  /** Hears of members, by their addresses, on one of Akka's threads. */
  public interface Watcher {
    void up(String member);

    /** It has been silent for too long, or was put out of the cluster. */
    void gone(String member);
  }

  private static final String SYSTEM = "hoardlab";

  private final ActorSystem system;
  private final Cluster cluster;

  /** Listens at that address, which others must be able to reach; port 0 takes any. */
  public Member(InetSocketAddress address) {
    Config config =
        ConfigFactory.parseMap(
                Map.of(
                    "akka.remote.artery.canonical.hostname", address.getAddress().getHostAddress(),
                    "akka.remote.artery.canonical.port", address.getPort()))
            .withFallback(ConfigFactory.parseResources(Member.class, "member.conf"));
    system = ActorSystem.create(SYSTEM, ConfigFactory.load(config));
    cluster = Cluster.get(system);
  }

  public ActorSystem system() {
    return system;
  }

  /** As in {@code akka://hoardlab@127.0.0.1:2552}. */
  public String address() {
    return cluster.selfAddress().toString();
  }

  public InetSocketAddress socketAddress() {
    Address self = cluster.selfAddress();
    return new InetSocketAddress(self.getHost().orElseThrow(), self.getPort().orElseThrow());
  }

  /** The address of the member that listens there. */
  public static String addressOf(InetSocketAddress member) {
    return new Address("akka", SYSTEM, member.getAddress().getHostAddress(), member.getPort())
        .toString();
  }

  /** The address of the member that a courier lives on. */
  public static String addressOf(String courier) {
    return courier.substring(0, courier.indexOf("/user/"));
  }

  /** Joins that member's cluster, trying until it answers; its own address founds one. */
  public void join(String member) {
    cluster.join(AddressFromURIString.parse(member));
  }

  public void expel(String member) {
    cluster.down(AddressFromURIString.parse(member));
  }

  public void watch(Watcher watcher) {
    cluster.subscribe(
        system.actorOf(Props.create(Watching.class, () -> new Watching(watcher))),
        ClusterEvent.initialStateAsEvents(),
        ClusterEvent.MemberEvent.class,
        ClusterEvent.UnreachableMember.class);
  }

  /** Begins to shut down, so that several members can do so at once. */
  public void leave() {
    var unused = system.terminate();
  }

  @Override
  public void close() {
    leave();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .completeOnTimeout(null, 5, TimeUnit.SECONDS)
        .join();
  }

  private static final class Watching extends AbstractActor {
    private final Watcher watcher;

    Watching(Watcher watcher) {
      this.watcher = watcher;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(
              ClusterEvent.MemberUp.class, event -> watcher.up(event.member().address().toString()))
          .match(
              ClusterEvent.UnreachableMember.class,
              event -> watcher.gone(event.member().address().toString()))
          .match(
              ClusterEvent.MemberDowned.class,
              event -> watcher.gone(event.member().address().toString()))
          .matchAny(other -> {})
          .build();
    }
  }
}
