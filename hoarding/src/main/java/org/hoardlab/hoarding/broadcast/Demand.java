package org.hoardlab.hoarding.broadcast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What the devices at a station lack, and which of it is cheaper to broadcast than to send to each.
 *
 * <p>A page is broadcast while the expected saving in unicast airtime clearly exceeds the
 * broadcast's own airtime. This rule adapts to the number of devices, their overlap, the two rates
 * and the loss, with nothing to tune.
 */
public final class Demand {
  /** The airtime that a whole page takes, in any one unit. */
  public interface Airtime {
    double unicast(int page);

    double broadcast(int page);

    /**
     * How many times its own airtime a broadcast must save. At equal airtime pull is quicker on
     * average: some devices finish early, while with a broadcast all wait until its end.
     */
    default double margin() {
      return 1.2;
    }
  }

  /**
   * Pages that the same devices lack.
   *
   * @param gain the unicast airtime that their broadcast saves, as a multiple of its own
   */
  public record Batch(List<Integer> pages, double gain) {}

  private final Airtime airtime;
  private final double loss;

  /** The share of each page that each device is thought to lack. */
  private final Map<String, Map<Integer, Double>> lacks = new HashMap<>();

  /**
   * For each page, the missing shares summed over all devices, in the order in which the pages were
   * first wanted.
   */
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
   * @param lacking the missing share of each page, best page first; empty if it is done or gone.
   *     For a device whose unicast takes longer than {@link Airtime#unicast}, multiply the shares
   *     by that factor.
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

  /**
   * Whether broadcasting the page would save airtime, if {@code more} further devices lacked it.
   */
  public boolean worthBroadcasting(int page, int more) {
    return gain(page, more) > airtime.margin();
  }

  /**
   * Chooses pages to broadcast until they fill the given airtime, by the unicast airtime saved per
   * airtime spent. Each device is then assumed to have them, less the share that is lost. Among
   * pages that save about the same, the best come first.
   */
  public List<Integer> take(double budget) {
    List<Integer> worthwhile = worthwhile();
    int count = 0;
    for (double left = budget; left > 0 && count < worthwhile.size(); count++) {
      left -= airtime.broadcast(worthwhile.get(count));
      assumeSent(worthwhile.get(count));
    }
    return worthwhile.subList(0, count);
  }

  /**
   * As {@link #take}, but only pages that the very same devices lack, so that they can be coded
   * together. Only a single page may exceed the budget.
   */
  public Batch takeAlike(double budget) {
    List<Integer> worthwhile = worthwhile();
    if (worthwhile.isEmpty()) {
      return new Batch(List.of(), 0);
    }
    Set<String> audience = lacking(worthwhile.get(0));
    List<Integer> pages = new ArrayList<>();
    double spent = 0;
    for (int page : worthwhile) {
      if (lacking(page).equals(audience)) {
        spent += airtime.broadcast(page);
        if (spent > budget && !pages.isEmpty()) {
          break;
        }
        pages.add(page);
      }
    }
    Batch batch = new Batch(pages, gain(pages.get(0), 0));
    pages.forEach(this::assumeSent);
    return batch;
  }

  private List<Integer> worthwhile() {
    return copies.keySet().stream()
        .filter(page -> worthBroadcasting(page, 0))
        .sorted(Comparator.comparingLong(page -> -(long) gain(page, 0)))
        .toList();
  }

  private Set<String> lacking(int page) {
    return lacks.entrySet().stream()
        .filter(device -> device.getValue().getOrDefault(page, 0.0) > 0)
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private void assumeSent(int page) {
    copies.computeIfPresent(page, (unused, sum) -> sum * loss);
    for (Map<Integer, Double> lacking : lacks.values()) {
      lacking.computeIfPresent(page, (unused, share) -> share * loss);
    }
  }

  private double gain(int page, int more) {
    return (copies.getOrDefault(page, 0.0) + more)
        * (1 - loss)
        * airtime.unicast(page)
        / airtime.broadcast(page);
  }
}
