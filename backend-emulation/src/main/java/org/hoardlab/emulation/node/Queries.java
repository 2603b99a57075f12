package org.hoardlab.emulation.node;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.hoardlab.protocol.control.Query;
import org.hoardlab.protocol.control.Response;

/** Pairs the queries that one channel sends with the responses that it gets. */
final class Queries {
  private record Open(CompletableFuture<Response> last, Consumer<Response> earlier) {}

  private final AtomicLong ids = new AtomicLong();
  private final Map<Long, Open> open = new ConcurrentHashMap<>();

  /**
   * Gives the query its id. If the other node reports a failure, the result fails with that node's
   * message.
   */
  CompletableFuture<Response> open(Query.Builder query, Consumer<Response> earlier) {
    long id = ids.incrementAndGet();
    query.setId(id);
    CompletableFuture<Response> response = new CompletableFuture<>();
    open.put(id, new Open(response, earlier));
    var unused = response.whenComplete((answer, failure) -> open.remove(id));
    return response;
  }

  void answered(Response response) {
    Open waiting = open.get(response.getId());
    if (waiting != null && response.hasFailure()) {
      waiting.last.completeExceptionally(new IllegalStateException(response.getFailure()));
    } else if (waiting != null && response.getMore()) {
      waiting.earlier.accept(response);
    } else if (waiting != null) {
      waiting.last.complete(response);
    }
  }
}
