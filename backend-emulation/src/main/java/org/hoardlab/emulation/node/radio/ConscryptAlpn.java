package org.hoardlab.emulation.node.radio;

import javax.net.ssl.SSLEngine;
import org.conscrypt.Conscrypt;
import org.eclipse.jetty.alpn.java.client.JDK9ClientALPNProcessor;
import org.eclipse.jetty.alpn.java.server.JDK9ServerALPNProcessor;

/** Conscrypt has Java's own interface for ALPN, so Jetty may treat its engines as Java's. */
public final class ConscryptAlpn {
  private ConscryptAlpn() {}

  /** Jetty finds this as a service. */
  public static final class Client extends JDK9ClientALPNProcessor {
    @Override
    public boolean appliesTo(SSLEngine engine) {
      return Conscrypt.isConscrypt(engine);
    }
  }

  /** Jetty finds this as a service. */
  public static final class Server extends JDK9ServerALPNProcessor {
    @Override
    public boolean appliesTo(SSLEngine engine) {
      return Conscrypt.isConscrypt(engine);
    }
  }
}
