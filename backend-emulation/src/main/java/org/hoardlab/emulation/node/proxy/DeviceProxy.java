package org.hoardlab.emulation.node.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.Resource;
import org.hoardlab.workload.web.Web;

/**
 * An HTTP proxy on loopback that lets a real browser use a device. Each request goes separately to
 * the device, and the response is streamed as the device receives it. The proxy opens no outgoing
 * connections: the scenario's web answers for every host name.
 */
public final class DeviceProxy extends Handler.Abstract {

  private final Web web;
  private final UrlMatcher urls;
  private final Browsable device;

  public DeviceProxy(LinkedWeb web, Browsable device) {
    this.web = web;
    this.device = device;
    urls = new UrlMatcher(web);
  }

  /**
   * Adds the connection factory here, since Jetty starts its handler before accepting connections.
   */
  @Override
  protected void doStart() throws Exception {
    for (Connector connector : getServer().getConnectors()) {
      HttpConnectionFactory usual = connector.getConnectionFactory(HttpConnectionFactory.class);
      ((ServerConnector) connector)
          .addConnectionFactory(new RawTargetConnectionFactory(usual.getHttpConfiguration()));
    }
    super.doStart();
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    Optional<String> url = urls.find(RawTargetConnectionFactory.of(request)).map(web::ownUrl);
    boolean head = request.getMethod().equals("HEAD");
    if (!request.getMethod().equals("GET") && !head) {
      response.getHeaders().put(HttpHeader.ALLOW, "GET, HEAD");
      refuse(
          HttpStatus.METHOD_NOT_ALLOWED_405,
          "This proxy takes only GET and HEAD, over plain HTTP.",
          response,
          callback);
    } else if (url.isEmpty()) {
      refuse(
          HttpStatus.NOT_FOUND_404,
          "The scenario's web has no such page, and nothing else is served.",
          response,
          callback);
    } else if (head) {
      // A HEAD request is no page view, so the device must not fetch or count the page.
      describe(web.resource(url.get()).orElseThrow(), response);
      callback.succeeded();
    } else {
      Resource resource = web.resource(url.get()).orElseThrow();
      ProxiedResponse answer = new ProxiedResponse(resource, response, callback);
      device.request(
          url.get(),
          isReload(request.getHeaders()),
          progress -> answer.advance(progress, request.getContext()));
    }
    return true;
  }

  /** Whether the client demands revalidation of any cached copy (RFC 9111, §5.2.1 and §5.4). */
  private static boolean isReload(HttpFields headers) {
    return headers
        .getCSV(
            headers.contains(HttpHeader.CACHE_CONTROL)
                ? HttpHeader.CACHE_CONTROL
                : HttpHeader.PRAGMA,
            false)
        .stream()
        .anyMatch(directive -> directive.matches("(?i)no-cache|max-age=0+"));
  }

  static void describe(Resource resource, Response response) {
    // If the browser cached documents, the device would miss page views.
    response
        .getHeaders()
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put(HttpHeader.CONTENT_TYPE, resource.contentType())
        .put(HttpHeader.CONTENT_LENGTH, resource.size().count());
  }

  static void refuse(int status, String reason, Response response, Callback callback) {
    response.setStatus(status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8")
        .put(HttpHeader.CONNECTION, "close");
    response.write(true, UTF_8.encode(reason + "\n"), callback);
  }
}
