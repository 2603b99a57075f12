package org.hoardlab.link.shaper;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The connections of one link, each relayed to one address. Only the loop's thread may use this
 * class.
 */
final class Relays implements Acceptor.Handler {
  private final SocketLoop loop;
  private final InetSocketAddress target;
  private final Clients clients;
  private final Set<Relay> relays = new HashSet<>();
  private @Nullable Acceptor ownPort;
  private boolean open = true;
  private boolean mayHangUp;
  private long closedPlainTime;
  private long closedTlsTime;

  Relays(SocketLoop loop, InetSocketAddress target, Clients clients) {
    this.loop = loop;
    this.target = target;
    this.clients = clients;
  }

  /** Listens on a port that only this link uses, and returns the bound address. */
  InetSocketAddress listen(String name, InetSocketAddress address) {
    ownPort = new Acceptor(loop, name, address, clients.modes() > 0, this);
    return ownPort.address();
  }

  @Override
  public void accepted(SocketChannel client, ClientHeader header) throws IOException {
    boolean hasMode = header.mode() < clients.modes();
    if (hasMode) {
      clients.setMode(header.device(), header.mode());
    }
    if (open && header.opensConnection() && (hasMode || clients.modes() == 0)) {
      Relay relay =
          new Relay(
              loop, client, target, mayHangUp, clients.connect(header.device()), this::closed);
      relays.add(relay);
      relay.connect();
    } else {
      Sockets.close(client);
    }
  }

  void hangUpWhenIdle() {
    mayHangUp = true;
  }

  long busyTime(boolean tls) {
    return (tls ? closedTlsTime : closedPlainTime)
        + relays.stream().mapToLong(it -> it.busyTime(tls)).sum();
  }

  void close() {
    open = false;
    if (ownPort != null) {
      ownPort.close();
    }
    List.copyOf(relays).forEach(Relay::abort);
  }

  private void closed(Relay relay) {
    relays.remove(relay);
    closedPlainTime += relay.busyTime(false);
    closedTlsTime += relay.busyTime(true);
  }
}
