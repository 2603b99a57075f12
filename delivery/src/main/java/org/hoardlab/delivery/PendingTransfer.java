package org.hoardlab.delivery;

/** A transfer that has been asked for. */
public interface PendingTransfer {
  /** How much of the response's body has come in. */
  long received();

  /** Ends it without calling back, unless it is over. */
  void cancel();
}
