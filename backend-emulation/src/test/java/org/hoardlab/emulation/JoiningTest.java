package org.hoardlab.emulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoardlab.emulation.cluster.Credentials;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.Version;
import org.hoardlab.hosts.ClusterLauncher;
import org.hoardlab.link.shaper.ShaperChoice;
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
  void nodeOfAnotherVersionIsTurnedAwayAndBothSidesHearWhy() {
    try (Member orchestrator = new Member(Member.Settings.loopback(false));
        Member member = new Member(Member.Settings.loopback(false))) {
      NodeRegistry registry = new NodeRegistry(orchestrator, 1, Optional.empty(), told::add);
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
              orchestrator.address(),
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
  void nodeWithOtherCredentialsIsToldSo() {
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    try (Member orchestrator =
        new Member(new Member.Settings(any, Optional.of(Credentials.generate()), false))) {
      RemoteNode.Settings settings =
          new RemoteNode.Settings(
              orchestrator.socketAddress(),
              Optional.empty(),
              Optional.of(Credentials.generate()),
              Optional.empty(),
              folder,
              Duration.ofMinutes(1),
              Optional.empty());

      assertThatThrownBy(new RemoteNode(settings, console)::run)
          .hasMessageContaining("does not hold these credentials");
    }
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
