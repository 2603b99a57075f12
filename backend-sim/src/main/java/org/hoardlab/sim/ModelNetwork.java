package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.hoardlab.link.model.Cells;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Agent;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.BackhaulLink;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Recorder;
import org.hoardlab.protocol.RequestHandler;
import org.hoardlab.run.CellRecords;
import org.hoardlab.run.Topology;
import org.hoardlab.run.Topology.LinkSpec;
import org.hoardlab.run.World;
import org.hoardlab.web.Protocol;

/**
 * A trial's {@link Topology} in the link model. Each link runs on its owner's timeline. Cellular
 * links that share cells run on the directory's timeline.
 */
final class ModelNetwork {
  private final Map<String, ModelWlan> wlans = new TreeMap<>();
  private final Cells sharedCells;
  private final Map<String, Link> links = new HashMap<>();
  private final Map<String, RequestHandler> servers = new ConcurrentHashMap<>();

  ModelNetwork(World world, Function<String, Timeline> timelines) {
    sharedCells = new Cells(world.topology().cellLoads(), timelines.apply(Agent.DIRECTORY));
    addServer(Topology.ORIGIN, world.origin());
    for (LinkSpec spec : world.topology().wlans().values()) {
      Timeline clock = timelines.apply(spec.owner());
      links.put(spec.name(), build(spec, clock));
      wlans.put(
          spec.owner(), new ModelWlan(clock, link(spec), world.catalog(), () -> serverOf(spec)));
    }
    for (LinkSpec spec : world.topology().backhauls().values()) {
      links.put(spec.name(), build(spec, timelines.apply(spec.owner())));
    }
    for (LinkSpec spec : world.topology().cellular().values()) {
      links.put(
          spec.name(),
          world.topology().cells().isEmpty()
              ? build(spec, timelines.apply(spec.owner()))
              : sharedCells.newLink(spec.profile(), spec.seed()));
    }
  }

  void recordCells(Recorder recorder) {
    CellRecords.record(sharedCells.use(), recorder);
  }

  /** Any thread may call this. */
  void addServer(String name, RequestHandler handler) {
    servers.put(name, handler);
  }

  Collection<ModelWlan> wlans() {
    return wlans.values();
  }

  ModelWlan wlan(String station) {
    return requireNonNull(wlans.get(station));
  }

  Link link(LinkSpec spec) {
    return requireNonNull(links.get(spec.name()));
  }

  BackhaulLink backhaul(LinkSpec spec, Timeline station) {
    Link link = link(spec);
    return new BackhaulLink() {
      @Override
      public Connection connect() {
        return new ModelConnection(station, link.connect(), Protocol.HTTP, serverOf(spec));
      }

      @Override
      public long airtime() {
        return link.airtime().total();
      }

      @Override
      public long bytes() {
        return link.traffic().bytes();
      }
    };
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
        return wlan(station).attach(device);
      }

      @Override
      public void handOver(String cell) {
        sharedCells.handOver(link.orElseThrow(), cell);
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
