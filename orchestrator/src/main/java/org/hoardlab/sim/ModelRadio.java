package org.hoardlab.sim;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoardlab.link.model.Link;
import org.hoardlab.protocol.Connection;
import org.hoardlab.protocol.Radio;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Frame;
import org.hoardlab.run.World;
import org.hoardlab.time.Clock;
import org.hoardlab.time.Timer;

/** A device's radios in the link model. */
final class ModelRadio implements Radio {
  private final Clock clock;
  private final Server origin;
  private final Optional<Link> cellular;
  private final Map<String, ModelCell> cells;

  ModelRadio(Clock clock, World world, World.Resident device, Map<String, ModelCell> cells) {
    this.clock = clock;
    this.cells = cells;
    origin = world.origin();
    cellular =
        device
            .group()
            .cellular()
            .map(profile -> new Link(profile, clock, world.linkSeed(device.name())));
  }

  @Override
  public Connection cellular() {
    return new ModelConnection(clock, cellular.orElseThrow(), origin);
  }

  @Override
  public Connection wlan(String station) {
    return requireNonNull(cells.get(station)).connect(clock);
  }

  @Override
  public void cellularCoverage(boolean present) {
    cellular.ifPresent(link -> link.setUp(present));
  }

  @Override
  public Timer tune(String station, Consumer<Frame> listener) {
    return requireNonNull(cells.get(station)).tune(listener);
  }
}
