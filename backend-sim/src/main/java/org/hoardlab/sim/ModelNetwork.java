package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.time.Clock;
import org.hoardlab.web.Protocol;

/** A trial's {@link Topology} in the link model. */
final class ModelNetwork {
  private final Clock clock;
  private final Map<String, ModelCell> cells = new HashMap<>();
  private final Map<String, RequestHandler> servers = new ConcurrentHashMap<>();

  ModelNetwork(World world, Clock clock) {
    this.clock = clock;
    addServer(Topology.ORIGIN, world.origin());
    world
        .topology()
        .wlans()
        .forEach(
            (station, spec) ->
                cells.put(
                    station,
                    new ModelCell(clock, build(spec), world.catalog(), () -> serverOf(spec))));
  }

  /** Any thread may call this. */
  void addServer(String name, RequestHandler handler) {
    servers.put(name, handler);
  }

  ModelCell cell(String station) {
    return requireNonNull(cells.get(station));
  }

  Radio radio(Optional<LinkSpec> spec) {
    Optional<Link> cellular = spec.map(this::build);
    return new Radio() {
      @Override
      public Connection cellular(Protocol protocol) {
        return new ModelConnection(
            clock, cellular.orElseThrow().connect(), protocol, serverOf(spec.orElseThrow()));
      }

      @Override
      public Attachment attach(String station) {
        return cell(station).attach();
      }

      @Override
      public void cellularCoverage(boolean present) {
        cellular.ifPresent(link -> link.setUp(present));
      }
    };
  }

  private Link build(LinkSpec spec) {
    return new Link(spec.profile(), clock, spec.seed());
  }

  private RequestHandler serverOf(LinkSpec spec) {
    return requireNonNull(servers.get(spec.server()));
  }
}
