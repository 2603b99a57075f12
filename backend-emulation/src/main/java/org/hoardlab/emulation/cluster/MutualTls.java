package org.hoardlab.emulation.cluster;

import akka.remote.artery.tcp.SSLEngineProvider;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import scala.Option;

/** Has Artery demand the cluster's credentials of both ends of every connection. */
record MutualTls(Credentials credentials) implements SSLEngineProvider {
  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    SSLEngine engine = engine(false);
    engine.setNeedClientAuth(true);
    return engine;
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return engine(true);
  }

  /**
   * Accepts every session: the handshake has checked the certificate, and that names no host to
   * check.
   */
  @Override
  public Option<Throwable> verifyClientSession(String host, SSLSession session) {
    return Option.empty();
  }

  @Override
  public Option<Throwable> verifyServerSession(String host, SSLSession session) {
    return Option.empty();
  }

  private SSLEngine engine(boolean client) {
    SSLEngine engine = credentials.context().createSSLEngine();
    engine.setUseClientMode(client);
    engine.setEnabledProtocols(new String[] {Credentials.PROTOCOL});
    return engine;
  }
}
