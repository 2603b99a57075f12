package org.hoardlab.emulation;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoardlab.emulation.cluster.HostSockets;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Node;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.protocol.control.Hello;

/** Runs the nodes inside this JVM, each as a cluster member of its own on loopback. */
public final class LocalLauncher implements NodeLauncher {
  private final Member.Settings settings;
  private final List<Member> members = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  public LocalLauncher(boolean verbose) {
    settings = Member.Settings.loopback(verbose);
  }

  @Override
  public Member.Settings memberSettings() {
    return settings;
  }

  @Override
  public boolean sharesFiles() {
    return true;
  }

  @Override
  public void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource worlds) {
    for (int number = 1; number <= count; number++) {
      Member member = new Member(settings);
      members.add(member);
      Hello hello =
          Hello.newBuilder()
              .setIdentity("local-" + number)
              .setHost("this JVM")
              .setCores(Runtime.getRuntime().availableProcessors())
              .build();
      nodes.add(
          new Node(
              member,
              HostSockets.at(settings.address().getAddress()),
              Member.addressOf(orchestrator),
              hello,
              folder.resolve(hello.getIdentity()),
              worlds));
    }
  }

  @Override
  public void close() {
    nodes.forEach(Node::close);
    members.forEach(Member::beginClose);
    members.forEach(Member::close);
  }
}
