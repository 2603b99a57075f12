package org.hoardlab.protocol;

/** The far end of a device's connections. It may answer later, and in pieces. */
public interface RequestHandler {
  void handle(Request request, Responder responder);
}
