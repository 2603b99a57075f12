package org.hoardlab.emulation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.protocol.control.Hello;
import org.hoardlab.protocol.control.Prepare;
import org.hoardlab.report.model.Verdict;
import org.hoardlab.run.Backend;
import org.hoardlab.run.TrialSink;
import org.hoardlab.run.World;
import org.jspecify.annotations.Nullable;

/**
 * Runs trials on the nodes of an Akka cluster, one after another, with real bytes on shaped links.
 */
public final class Emulation implements Backend {
  private static final Duration JOINING = Duration.ofMinutes(2);

  private final double speed;
  private final Member member =
      new Member(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
  private final List<Member> members = new ArrayList<>(List.of(member));
  private final List<Node> nodes = new ArrayList<>();
  private final Path folder;
  private final Roll roll;
  private volatile @Nullable World world;
  private int trials;

  public Emulation(int nodeCount, double speed) throws IOException {
    this.speed = speed;
    folder = Files.createTempDirectory("hoardlab-");
    roll = new Roll(member, nodeCount);
    addNode(member, Roll.OWN);
    for (int number = 1; number <= nodeCount; number++) {
      members.add(new Member(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)));
      addNode(members.get(number), "local-" + number);
    }
    for (long since = System.nanoTime(); roll.missing() > 0; roll.poll(Duration.ofMillis(100))) {
      if (System.nanoTime() - since > JOINING.toNanos()) {
        throw new IllegalStateException("the cluster did not form");
      }
    }
    rehearse(nodeCount);
  }

  @Override
  public String shaper() {
    return "userspace";
  }

  @Override
  public int parallelism() {
    return 1;
  }

  @Override
  public Verdict run(int index, World trial, TrialSink sink) {
    return run(Prepare.newBuilder().setIndex(index).setSpeed(speed), trial, sink);
  }

  @Override
  public void close() throws IOException {
    roll.dismiss();
    nodes.forEach(Node::close);
    members.forEach(Member::leave);
    members.forEach(Member::close);
    Files.deleteIfExists(folder);
  }

  private Verdict run(Prepare.Builder orders, World trial, TrialSink sink) {
    world = trial;
    orders.setToken(UUID.randomUUID().toString()).setSendState(sink.wantsState());
    return new Conductor(roll, ++trials, orders.build(), trial.scenario(), sink).run();
  }

  private void rehearse(int nodeCount) {
    run(
        Prepare.newBuilder().setIndex(Rehearsal.INDEX).setSpeed(1),
        Rehearsal.world(nodeCount),
        TrialSink.NOWHERE);
  }

  private void addNode(Member home, String identity) {
    Hello hello = Hello.newBuilder().setIdentity(identity).setHost("this JVM").build();
    nodes.add(new Node(home, member.address(), hello, folder, orders -> requireNonNull(world)));
  }
}
