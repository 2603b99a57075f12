package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.web.Protocol;

/** A trial's {@link Topology} in the link model. Each link runs on its owner's timeline. */
final class ModelNetwork {
  private final Map<String, ModelCell> cells = new TreeMap<>();
  private final Map<String, Link> cellular = new HashMap<>();
  private final Map<String, RequestHandler> servers = new ConcurrentHashMap<>();

  ModelNetwork(World world, Function<String, Timeline> timelines) {
    addServer(Topology.ORIGIN, world.origin());
    for (LinkSpec spec : world.topology().wlans().values()) {
      Timeline clock = timelines.apply(spec.owner());
      cells.put(
          spec.owner(),
          new ModelCell(clock, build(spec, clock), world.catalog(), () -> serverOf(spec)));
    }
    for (LinkSpec spec : world.topology().cellular().values()) {
      cellular.put(spec.owner(), build(spec, timelines.apply(spec.owner())));
    }
  }

  /** Any thread may call this. */
  void addServer(String name, RequestHandler handler) {
    servers.put(name, handler);
  }

  Collection<ModelCell> cells() {
    return cells.values();
  }

  ModelCell cell(String station) {
    return requireNonNull(cells.get(station));
  }

  Link link(LinkSpec spec) {
    return Optional.ofNullable(cellular.get(spec.owner()))
        .orElseGet(() -> cell(spec.owner()).link());
  }

  Radio radio(Optional<LinkSpec> spec, Timeline device) {
    Optional<Link> link = spec.map(this::link);
    return new Radio() {
      @Override
      public Connection cellular(Protocol protocol) {
        return new ModelConnection(
            device, link.orElseThrow().connect(), protocol, serverOf(spec.orElseThrow()));
      }

      @Override
      public Attachment attach(String station) {
        return cell(station).attach(device);
      }

      @Override
      public void cellularCoverage(boolean present) {
        link.ifPresent(it -> it.setUp(present));
      }
    };
  }

  private static Link build(LinkSpec spec, Timeline clock) {
    return new Link(spec.profile(), clock, spec.seed());
  }

  private RequestHandler serverOf(LinkSpec spec) {
    return requireNonNull(servers.get(spec.server()));
  }
}
