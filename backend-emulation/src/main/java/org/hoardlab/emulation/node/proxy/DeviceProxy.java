package org.hoardlab.emulation.node.proxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.hoardlab.emulation.node.radio.LoopbackServer;
import org.hoardlab.protocol.measure.PageLoad;
import org.hoardlab.workload.web.LinkedWeb;
import org.hoardlab.workload.web.Resource;
import org.hoardlab.workload.web.Web;
import org.hoardlab.workload.web.WebPage;

/**
 * Lets a real browser use a device, as an HTTP proxy on loopback. A page is answered when the
 * device has it with all its objects, and the objects then come at once. The proxy never connects
 * anywhere: whatever host a request names, only the scenario's web answers it.
 */
public final class DeviceProxy extends Handler.Abstract {
  /** Tells where the device got the page. */
  private static final String SOURCE = "Hoardlab-Source";

  private final Web web;
  private final UrlMatcher urls;
  private final Function<String, CompletableFuture<PageLoad.Source>> device;
  private final Set<String> loadedObjects = ConcurrentHashMap.newKeySet();

  public DeviceProxy(LinkedWeb web, Function<String, CompletableFuture<PageLoad.Source>> device) {
    this.web = web;
    this.device = device;
    urls = new UrlMatcher(web);
  }

  /** Jetty starts its handler before it takes connections. */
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
    Optional<String> url = urls.find(RawTargetConnectionFactory.of(request));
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
      // Nobody views a page by HEAD, so the device must not fetch or count it.
      describe(web.resource(url.get()).orElseThrow(), response);
      callback.succeeded();
    } else if (web.page(url.get()).isPresent()) {
      var unused =
          device
              .apply(url.get())
              .thenAcceptAsync(
                  source -> viewed(url.get(), source, response, callback), request.getContext());
    } else if (loadedObjects.contains(url.get())) {
      send(url.get(), response, callback);
    } else {
      refuse(
          HttpStatus.NOT_FOUND_404,
          "This object comes with its page; ask for the page first.",
          response,
          callback);
    }
    return true;
  }

  private void viewed(String url, PageLoad.Source source, Response response, Callback callback) {
    response.getHeaders().put(SOURCE, source.name().toLowerCase(Locale.ROOT));
    if (source == PageLoad.Source.FAILED) {
      refuse(
          HttpStatus.GATEWAY_TIMEOUT_504,
          "The device is offline, and does not hold this page.",
          response,
          callback);
    } else {
      web.page(url).orElseThrow().objects().stream()
          .map(WebPage.Embedded::url)
          .forEach(loadedObjects::add);
      send(url, response, callback);
    }
  }

  private void send(String url, Response response, Callback callback) {
    Resource resource = web.resource(url).orElseThrow();
    describe(resource, response);
    try {
      LoopbackServer.send(resource.open(), response, callback);
    } catch (IOException e) {
      callback.failed(e);
    }
  }

  private static void describe(Resource resource, Response response) {
    // The device has the cache; a browser's own would hide views from it.
    response
        .getHeaders()
        .put(HttpHeader.CACHE_CONTROL, "no-store")
        .put(HttpHeader.CONTENT_TYPE, resource.contentType())
        .put(HttpHeader.CONTENT_LENGTH, resource.size().count());
  }

  private static void refuse(int status, String reason, Response response, Callback callback) {
    response.setStatus(status);
    response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, "text/plain; charset=utf-8")
        .put(HttpHeader.CONNECTION, "close");
    response.write(true, UTF_8.encode(reason + "\n"), callback);
  }
}
