package org.hoardlab.protocol;

/** The far end of a device's connections. */
public interface Server {
  Reply serve(Request request);
}
