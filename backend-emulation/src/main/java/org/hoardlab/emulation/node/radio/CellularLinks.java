package org.hoardlab.emulation.node.radio;

import java.net.InetSocketAddress;
import java.util.function.Consumer;
import org.hoardlab.link.model.Link;
import org.hoardlab.link.shaper.ShapedLink;
import org.hoardlab.link.shaper.Shaper;
import org.hoardlab.link.shaper.UserSpaceShaper;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.run.CellularNetwork;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.jspecify.annotations.Nullable;

/**
 * Opens the cellular links of one node's devices: each by itself, or all in the topology's cells.
 */
final class CellularLinks {
  /** A link, and what takes it to another cell. */
  record Opened(ShapedLink link, Consumer<String> handOver) {}

  private record Shared(UserSpaceShaper shaper, CellularNetwork cells) {}

  private final Topology topology;
  private final Shaper shaper;
  private @Nullable Shared shared;

  CellularLinks(Topology topology, Shaper shaper) {
    this.topology = topology;
    this.shaper = shaper;
  }

  Opened open(LinkSpec spec, InetSocketAddress server) {
    if (topology.cells().isEmpty()) {
      return new Opened(shaper.open(spec.owner(), spec.profile(), spec.seed(), server), cell -> {});
    }
    Shared model = shared();
    Link link = model.cells.newLink(spec);
    return new Opened(
        model.shaper.open(spec.owner(), link, spec.profile(), server),
        cell -> model.shaper.loop().execute(() -> model.cells.handOver(link, cell)));
  }

  /** Records the use of the cells, if they are on this node. */
  void recordCells(Recorder recorder) {
    Shared model = shared;
    if (model != null) {
      model.shaper.loop().run(() -> model.cells.recordUse(recorder));
    }
  }

  private Shared shared() {
    if (shared == null) {
      if (!(shaper instanceof UserSpaceShaper model)) {
        throw new IllegalStateException("cells need the user-space shaper");
      }
      shared = new Shared(model, new CellularNetwork(topology, model.loop().clock()));
    }
    return shared;
  }
}
