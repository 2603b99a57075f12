package org.hoardlab.emulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.hoardlab.protocol.control.PingResult;
import org.hoardlab.protocol.control.Reachability;

/** Collects the pings between nodes that failed before a trial, and describes them to the user. */
final class FirewallCheck {
  private static final int MOST_LISTED = 4;

  private final IntFunction<String> names;
  private final Map<Integer, Reachability> results = new TreeMap<>();

  FirewallCheck(IntFunction<String> names) {
    this.names = names;
  }

  void add(int node, Reachability result) {
    results.put(node, result);
  }

  boolean hasResultOf(int node) {
    return results.containsKey(node);
  }

  void clear() {
    results.clear();
  }

  /** The blocked paths and the remedy, if there are any. */
  Optional<String> failure() {
    List<String> blocked = new ArrayList<>();
    results.forEach(
        (from, result) ->
            result.getBlockedList().forEach(ping -> blocked.add(describe(from, ping))));
    if (blocked.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        String.join(", ", blocked.subList(0, Math.min(MOST_LISTED, blocked.size())))
            + (blocked.size() > MOST_LISTED ? ", and more" : "")
            + "; the nodes' firewalls must let each other's TCP and UDP through on the nodes' --ports, or else on any port");
  }

  private String describe(int from, PingResult ping) {
    return names.apply(from)
        + " cannot reach "
        + names.apply(ping.getNode())
        + " by "
        + ping.getProtocol()
        + " on port "
        + ping.getPort();
  }
}
