package org.hoardlab.workload.web;

import java.util.Optional;
import org.hoardlab.web.Caching;
import org.hoardlab.web.Protocol;
import org.hoardlab.web.RequestDetails;

/**
 * How a document or an object is served. The scenario decides whatever the web leaves open.
 *
 * @param host empty where a web has only one
 */
public record Served(
    String host, Optional<Protocol> protocol, Optional<Caching> caching, RequestDetails request) {
  static final Served PLAIN = by("");

  public Served(String host, Optional<Protocol> protocol, Optional<Caching> caching) {
    this(host, protocol, caching, RequestDetails.PLAIN);
  }

  static Served by(String host) {
    return new Served(host, Optional.empty(), Optional.empty());
  }
}
