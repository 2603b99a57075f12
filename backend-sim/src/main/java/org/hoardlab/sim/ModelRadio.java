package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Attachment;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Server;
import org.hoardlab.web.Protocol;

/** A device's radios in the link model. */
final class ModelRadio implements Radio {
  private final Timeline clock;
  private final Server origin;
  private final Optional<Link> cellular;
  private final Map<String, ModelCell> cells;

  ModelRadio(Timeline clock, Server origin, Optional<Link> cellular, Map<String, ModelCell> cells) {
    this.clock = clock;
    this.origin = origin;
    this.cellular = cellular;
    this.cells = cells;
  }

  @Override
  public Connection cellular(Protocol protocol) {
    return new ModelConnection(clock, cellular.orElseThrow().connect(), protocol, origin);
  }

  @Override
  public Attachment attach(String station) {
    return requireNonNull(cells.get(station)).attach(clock);
  }

  @Override
  public void cellularCoverage(boolean present) {
    cellular.ifPresent(link -> link.setUp(present));
  }
}
