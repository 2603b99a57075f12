package org.hoardlab.run;

import com.google.protobuf.ByteString;
import org.hoardlab.protocol.Catalog;
import org.hoardlab.protocol.Reply;
import org.hoardlab.protocol.Request;
import org.hoardlab.protocol.Server;
import org.hoardlab.protocol.radio.Answer;
import org.hoardlab.protocol.radio.Call;

/**
 * The server that has the whole web. It is also the far end of the traffic that models a station's
 * signals to and from its neighbours.
 */
record OriginServer(Catalog catalog) implements Server {
  @Override
  public Reply serve(Request request) {
    if (!(request instanceof Request.Post post)) {
      return catalog.serve((Request.Get) request);
    }
    Call call = post.call();
    return switch (call.getKindCase()) {
      case FETCH -> catalog.serve(call.getFetch());
      case CUSTOM -> Reply.acknowledged();
      case FILLER ->
          new Reply.Message(
              Answer.newBuilder()
                  .setCustom(ByteString.copyFrom(new byte[call.getFiller()]))
                  .build());
      default -> new Reply.Refusal();
    };
  }
}
