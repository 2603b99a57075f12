package org.hoardlab.web;

/** Where an object comes from. Only the objects of one origin can share a connection. */
public record Origin(String host, Protocol protocol) {
  /** The origin of a web that names no hosts, and of a station itself. */
  public static final Origin PLAIN = new Origin("", Protocol.HTTP);
}
