package org.hoardlab.emulation.node;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.hoardlab.emulation.node.agent.AgentHost;
import org.hoardlab.protocol.Browsable;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;
import org.hoardlab.protocol.measure.PageLoad;

/**
 * Lets a proxy browse through a device on any node.
 *
 * @param ask sends a query to the device's node, and gives all responses but the last to a listener
 */
record RemoteDevice(
    String name, BiFunction<Query.Builder, Consumer<Response>, CompletableFuture<Response>> ask)
    implements Browsable {
  @Override
  public void request(String url, boolean reload, Consumer<Progress> listener) {
    Consumer<Response> told =
        it ->
            listener.accept(
                new Progress(
                    PageLoad.Source.valueOf(it.getText()), it.getShare(), it.getKeepFor()));
    Query.View.Builder view = Query.View.newBuilder().setDevice(name).setUrl(url).setReload(reload);
    var unused =
        ask.apply(Query.newBuilder().setView(view), told)
            .whenComplete(
                (last, failure) -> {
                  if (failure == null) {
                    told.accept(last);
                  } else {
                    listener.accept(Progress.FAILED);
                  }
                });
  }

  /** Answers a proxy's query on the node that hosts the device. */
  static CompletableFuture<Response.Builder> answer(
      Query.View view, Browsable device, AgentHost host, Consumer<Response.Builder> earlier) {
    CompletableFuture<Response.Builder> last = new CompletableFuture<>();
    Consumer<Progress> listener =
        progress -> {
          Response.Builder response =
              Response.newBuilder()
                  .setText(progress.source().name())
                  .setShare(progress.share())
                  .setKeepFor(progress.keepFor());
          if (progress.isLast()) {
            last.complete(response);
          } else {
            earlier.accept(response);
          }
        };
    host.at(0, () -> device.request(view.getUrl(), view.getReload(), listener));
    return last;
  }
}
