package org.hoardlab.emulation;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import org.hoardlab.emulation.cluster.Member;
import org.hoardlab.emulation.node.WorldSource;
import org.hoardlab.units.Unit;

/** The nodes that the user starts with {@code hoardlab node}. */
public final class ClusterLauncher implements NodeLauncher {
  private final Member.Settings memberSettings;
  private final Duration joinTimeout;
  private final Console console;

  public ClusterLauncher(Member.Settings memberSettings, Duration joinTimeout, Console console) {
    this.memberSettings = memberSettings;
    this.joinTimeout = joinTimeout;
    this.console = console;
  }

  @Override
  public Member.Settings memberSettings() {
    return memberSettings;
  }

  @Override
  public void launch(InetSocketAddress orchestrator, int count, Path folder, WorldSource worlds) {
    console
        .tell()
        .accept(
            (count == 0
                    ? "Nodes may join at any time"
                    : "Waiting up to "
                        + Unit.TIME.format(joinTimeout.toNanos())
                        + " for "
                        + (count == 1 ? "1 node. Start it" : count + " nodes. Start each"))
                + " with: hoardlab node --join "
                + Member.text(orchestrator)
                + (memberSettings.credentials().isPresent() ? " --credentials FILE" : ""));
  }

  @Override
  public int hosts() {
    return ANY_NUMBER;
  }

  @Override
  public boolean reserve(Set<String> names) {
    return true;
  }

  @Override
  public Duration joinTimeout() {
    return joinTimeout;
  }

  @Override
  public String advice() {
    return "start more, lower cluster.nodes or raise --wait"
        + (memberSettings.address().getAddress().isLoopbackAddress()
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
