package org.hoardlab.protocol;

/** A station's side of its link to the origin server. */
public interface BackhaulLink {
  /** A connection by plain HTTP/1.1. */
  Connection connect();

  /** The nanoseconds for which the link's direction towards the station has been busy. */
  long airtime();

  /** The bytes of all packets so far, both ways and with headers. */
  long bytes();
}
