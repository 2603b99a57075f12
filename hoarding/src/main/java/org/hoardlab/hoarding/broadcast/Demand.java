package org.hoardlab.hoarding.broadcast;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What the devices at a station lack, and which of it is cheaper to broadcast than to send to each.
 *
 * <p>A page is broadcast while the unicast airtime that this is expected to save clearly exceeds
 * the airtime that it takes. That follows the number of devices, their overlap, the two rates and
 * the loss, with nothing to tune.
 */
public final class Demand {
  /** The airtime that a whole page takes, in any one unit. */
  public interface Airtime {
    double unicast(int page);

    double broadcast(int page);
  }

  /**
   * How many times its own airtime a broadcast must save. At equal airtime pull is quicker on
   * average: some devices finish early, while with a broadcast all wait until its end.
   */
  private static final double MARGIN = 1.2;

  private final Airtime airtime;
  private final double loss;

  /** The share of each page that each device is thought to lack. */
  private final Map<String, Map<Integer, Double>> lacks = new HashMap<>();

  /** For each page, how many whole copies are lacking, in the order in which pages were wanted. */
  private final Map<Integer, Double> copies = new LinkedHashMap<>();

  /**
   * Starts with no devices.
   *
   * @param loss the share of a broadcast that each device misses
   */
  public Demand(Airtime airtime, double loss) {
    this.airtime = airtime;
    this.loss = loss;
  }

  /**
   * Replaces what is known about a device.
   *
   * @param lacking the missing share of each page, best page first; empty if it is done or gone
   */
  public void report(String device, Map<Integer, Double> lacking) {
    Map<Integer, Double> before = Objects.requireNonNullElse(lacks.remove(device), Map.of());
    lacking.forEach((page, share) -> copies.merge(page, share, Double::sum));
    before.forEach(
        (page, share) ->
            copies.computeIfPresent(
                page, (unused, sum) -> sum - share < 1e-9 ? null : sum - share));
    if (!lacking.isEmpty()) {
      lacks.put(device, new LinkedHashMap<>(lacking));
    }
  }

  /** Whether broadcasting the page would save airtime, if that many more devices lacked it. */
  public boolean worthBroadcasting(int page, int more) {
    return gain(page, more) > MARGIN;
  }

  /**
   * Chooses pages to broadcast until they fill the given airtime, by the unicast airtime saved per
   * airtime spent. Each device is then assumed to have them, less the share that is lost. Among
   * pages that save about the same, the best come first.
   */
  public List<Integer> take(double budget) {
    List<Integer> worthwhile =
        copies.keySet().stream()
            .filter(page -> worthBroadcasting(page, 0))
            .sorted(Comparator.comparingLong(page -> -(long) gain(page, 0)))
            .toList();
    int count = 0;
    for (double left = budget; left > 0 && count < worthwhile.size(); count++) {
      int page = worthwhile.get(count);
      left -= airtime.broadcast(page);
      copies.computeIfPresent(page, (unused, sum) -> sum * loss);
      for (Map<Integer, Double> lacking : lacks.values()) {
        lacking.computeIfPresent(page, (unused, share) -> share * loss);
      }
    }
    return worthwhile.subList(0, count);
  }

  private double gain(int page, int more) {
    return (copies.getOrDefault(page, 0.0) + more)
        * (1 - loss)
        * airtime.unicast(page)
        / airtime.broadcast(page);
  }
}
