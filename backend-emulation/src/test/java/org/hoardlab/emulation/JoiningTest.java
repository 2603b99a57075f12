package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.cluster.PortRange;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.link.shaper.ShaperChoice;
import org.hoardlab.protocol.control.Control;
import org.hoardlab.protocol.control.Hello;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class JoiningTest {
  @TempDir Path folder;
  private final List<String> told = new CopyOnWriteArrayList<>();
  private final Console console = new Console(told::add, () -> false, false);

  @Test
  void nodeOfAnotherVersionIsTurnedAwayAndBothSidesHearWhy() throws IOException {
    try (ClusterController controller = controller(Member.Settings.loopback(false), 1, Map.of());
        Member member = new Member(Member.Settings.loopback(false))) {
      NodeRegistry registry = controller.team(0);
      Hello hello =
          Hello.newBuilder()
              .setIdentity("old")
              .setHost("lab-7")
              .setVersion("0.0.1")
              .setRemote(true)
              .build();

      try (Node node =
          new Node(
              member,
              HostSockets.at(InetAddress.getLoopbackAddress()),
              controller.member.address(),
              hello,
              folder,
              (setup, plugins) -> DryRun.world(DryRun.INDEX, 1))) {
        while (!node.shutdown().isDone()) {
          registry.poll(Duration.ofMillis(50));
        }
        assertThat(node.shutdown().join()).contains("0.0.1", Version.ofThisBuild());
      }
      assertThat(told).singleElement().asString().contains("lab-7 was turned away");
      assertThat(registry.isMissing(1)).isTrue();
    }
  }

  @Test
  void nodeWithOtherCredentialsIsToldSoAndNamed() throws IOException {
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (ClusterController controller =
        controller(
            new Member.Settings(any, Optional.of(Credentials.generate()), false), 1, Map.of())) {
      RemoteNode.Settings settings =
          new RemoteNode.Settings(
              controller.member.socketAddress(),
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              PortRange.ANY,
              1,
              Optional.of(Credentials.generate()),
              Optional.of("lab-9"),
              folder,
              Duration.ofMinutes(1),
              Optional.empty(),
              false);

      assertThatThrownBy(new RemoteNode(settings, console)::run)
          .hasMessageContaining("does not hold these credentials");
      assertThat(told)
          .singleElement()
          .asString()
          .contains("'lab-9' was turned away: it has other credentials");
    }
  }

  @Test
  void placeOfANamedNodeIsKeptForIt() throws IOException {
    try (ClusterController controller =
        controller(Member.Settings.loopback(false), 2, Map.of("lab-7", 1))) {
      NodeRegistry registry = controller.team(0);
      for (String name : List.of("a", "b", "lab-7")) {
        registry.post(
            "akka://hoardlab@127.0.0.1:"
                + controller.member.socketAddress().getPort()
                + "/user/"
                + name,
            Control.newBuilder()
                .setHello(Hello.newBuilder().setIdentity(name).setHost(name))
                .build());
      }
      registry.discardEvents();

      assertThat(List.of(registry.name(1), registry.name(2)))
          .containsExactly("node 1 (lab-7)", "node 2 (a)");
      assertThat(told).singleElement().asString().contains("b was turned away", "kept for lab-7");
    }
  }

  private ClusterController controller(
      Member.Settings settings, int nodes, Map<String, Integer> named) throws IOException {
    return new ClusterController(
        new ClusterLauncher(settings, Duration.ofMinutes(1), console),
        new ClusterController.Demand(nodes, 1, named, Optional.empty()),
        console);
  }

  @Test
  void waitForNodesEndsWithHowManyCame() {
    NodeLauncher launcher =
        new ClusterLauncher(Member.Settings.loopback(false), Duration.ofMillis(100), console);

    assertThatThrownBy(() -> Testbed.ofOneNode(launcher, ShaperChoice.USERSPACE, console))
        .hasMessageContaining("0 of 1 nodes joined within 100ms");
    assertThat(told).singleElement().asString().contains("hoardlab node --join 127.0.0.1:");
  }
}
