package org.hoardlab.emulation;

import org.hoardlab.protocol.control.Control;

/** A message from a node, or a change of its state. */
sealed interface NodeEvent {
  record Received(int node, Control message) implements NodeEvent {}

  /** The node has joined and has the scenario, for the first time or after a restart. */
  record Registered(int node) implements NodeEvent {}

  /** The node does not answer. It may be dead, or only cut off. */
  record Unreachable(int node) implements NodeEvent {}

  /** The node answers again. It was only cut off, and has kept its state. */
  record Reachable(int node) implements NodeEvent {}

  /** The node's process is gone for certain. */
  record Lost(int node) implements NodeEvent {}
}
