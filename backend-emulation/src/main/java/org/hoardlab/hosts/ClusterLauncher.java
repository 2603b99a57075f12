package org.hoardlab.hosts;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.hoardlab.emulation.Console;
import org.hoardlab.emulation.NodeLauncher;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.Worlds;
import org.hoardlab.units.Unit;

/** The nodes that the user starts with {@code hoardlab node}. */
public final class ClusterLauncher implements NodeLauncher {
  private final Member.Settings meeting;
  private final Duration patience;
  private final Console console;

  public ClusterLauncher(Member.Settings meeting, Duration patience, Console console) {
    this.meeting = meeting;
    this.patience = patience;
    this.console = console;
  }

  @Override
  public Member.Settings meeting() {
    return meeting;
  }

  @Override
  public void summon(InetSocketAddress orchestrator, int count, Path folder, Worlds worlds) {
    console
        .tell()
        .accept(
            "Waiting up to "
                + Unit.TIME.format(patience.toNanos())
                + " for "
                + (count == 1 ? "1 node. Start it" : count + " nodes. Start each")
                + " with: hoardlab node --join "
                + Member.text(orchestrator)
                + (meeting.credentials().isPresent() ? " --credentials FILE" : ""));
  }

  @Override
  public Duration patience() {
    return patience;
  }

  @Override
  public String advice() {
    return "start more, lower cluster.nodes or raise --wait"
        + (meeting.address().getAddress().isLoopbackAddress()
            ? "; other hosts need --listen and --credentials"
            : "; each host must be able to connect to every other");
  }

  @Override
  public void joined(String node) {
    console.tell().accept("Joined: " + node);
  }

  @Override
  public void close() {}
}
