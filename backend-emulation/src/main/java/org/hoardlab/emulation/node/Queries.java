package org.hoardlab.emulation.node;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;

/** Pairs the queries that one channel sends with the responses that it gets. */
final class Queries {
  private final AtomicLong ids = new AtomicLong();
  private final Map<Long, CompletableFuture<Response>> open = new ConcurrentHashMap<>();

  /** Gives the query its id. The result fails with the other node's message if that one failed. */
  CompletableFuture<Response> open(Query.Builder query) {
    long id = ids.incrementAndGet();
    query.setId(id);
    CompletableFuture<Response> response = new CompletableFuture<>();
    open.put(id, response);
    var unused = response.whenComplete((answer, failure) -> open.remove(id));
    return response;
  }

  void answered(Response response) {
    CompletableFuture<Response> waiting = open.get(response.getId());
    if (waiting != null && response.hasFailure()) {
      waiting.completeExceptionally(new IllegalStateException(response.getFailure()));
    } else if (waiting != null) {
      waiting.complete(response);
    }
  }
}
