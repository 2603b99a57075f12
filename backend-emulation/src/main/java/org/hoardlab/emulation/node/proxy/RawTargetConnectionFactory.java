package org.hoardlab.emulation.node.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.Objects;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.io.EndPoint;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.internal.HttpConnection;

/**
 * HTTP connections that pass on a request's target as it was sent. Logs hold pages such as {@code
 * /100%}, which browsers ask for in that spelling and Jetty refuses in every mode of compliance. So
 * the target is passed through Jetty as a percent-encoded query string.
 */
final class RawTargetConnectionFactory extends HttpConnectionFactory {
  RawTargetConnectionFactory(HttpConfiguration configuration) {
    super(configuration);
  }

  static String of(Request request) {
    return URLDecoder.decode(
        Objects.requireNonNullElse(request.getHttpURI().getQuery(), ""), UTF_8);
  }

  @Override
  public Connection newConnection(Connector connector, EndPoint endPoint) {
    HttpConnection connection =
        new HttpConnection(getHttpConfiguration(), connector, endPoint) {
          @Override
          protected HttpStreamOverHTTP1 newHttpStream(
              String method, String target, HttpVersion version) {
            boolean asItIs = target == null || HttpMethod.CONNECT.is(method);
            return super.newHttpStream(
                method, asItIs ? target : "/?" + URLEncoder.encode(target, UTF_8), version);
          }
        };
    return configure(connection, connector, endPoint);
  }
}
