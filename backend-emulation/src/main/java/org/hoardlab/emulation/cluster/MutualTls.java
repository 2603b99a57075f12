package org.hoardlab.emulation.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.remote.artery.tcp.SSLEngineProvider;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.SNIMatcher;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import scala.Option;

/** Makes Artery require the cluster's credentials from both ends of every connection. */
public record MutualTls(Credentials credentials, Consumer<String> strangers)
    implements SSLEngineProvider {
  /** A non-standard SNI name type, in which a node states its name before it is authenticated. */
  private static final int INTRODUCTION = 200;

  /**
   * Sends this node's name in the handshake, so that the orchestrator can report whom it refused.
   */
  public static void introduce(SSLSocket socket, Credentials credentials, String name) {
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setServerNames(
        List.of(
            new SNIServerName(
                INTRODUCTION, (credentials.fingerprint() + name).getBytes(UTF_8)) {}));
    socket.setSSLParameters(parameters);
  }

  @Override
  public SSLEngine createServerSSLEngine(String host, int port) {
    SSLEngine engine = engine(false);
    SSLParameters parameters = engine.getSSLParameters();
    parameters.setNeedClientAuth(true);
    parameters.setSNIMatchers(
        List.of(
            new SNIMatcher(INTRODUCTION) {
              @Override
              public boolean matches(SNIServerName introduction) {
                String text = new String(introduction.getEncoded(), UTF_8);
                if (!text.startsWith(credentials.fingerprint())) {
                  strangers.accept(text.substring(text.indexOf(' ') + 1));
                }
                return true;
              }
            }));
    engine.setSSLParameters(parameters);
    return engine;
  }

  @Override
  public SSLEngine createClientSSLEngine(String host, int port) {
    return engine(true);
  }

  /**
   * Accepts every session: the handshake has checked the certificate, which contains no host name
   * to verify.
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
