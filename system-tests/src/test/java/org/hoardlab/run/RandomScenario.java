package org.hoardlab.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A small valid scenario whose features a seed has combined, and what its results must keep to. */
final class RandomScenario {
  /**
   * A link's key, and the most bits a second that it can carry to a device, from it, and by
   * broadcast.
   */
  record Link(String yaml, double down, double up, double broadcast) {}

  /** A station is stopped between these seconds. */
  record Outage(String station, int from, int until) {}

  static final int SECONDS = 300;

  final Link wlan;
  final Link cellular;
  final List<Outage> outages = new ArrayList<>();
  final String yaml;

  private final Random random;

  RandomScenario(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    wlan =
        pick(
            new Link("wlan", 3e6, 3e6, 1e6),
            new Link("{profile: wlan, wake: 50ms}", 3e6, 3e6, 1e6),
            new Link("{profile: wlan-g, loss: 3%, scan: 10s, join: 1s}", 20e6, 20e6, 6e6),
            new Link("wifi-b", 11e6, 11e6, 1e6),
            new Link("{profile: wifi-g, loss: 5%}", 54e6, 54e6, 6e6),
            new Link("{profile: wifi-n, dtim: 3, broadcast: 24Mbit/s}", 150e6, 150e6, 24e6),
            new Link("wifi-ac", 390e6, 390e6, 6e6));
    cellular =
        pick(
            new Link("none", 0, 0, 0),
            new Link("2g", 35e3, 32e3, 0),
            new Link("umts-lossy", 300e3, 64e3, 0),
            new Link("lte", 12e6, 12e6, 0));
    String prefetch = pick("none", "none", "all-links", "markov", "acme");
    yaml =
        String.join(
            "\n",
            "seed: " + seed,
            "duration: " + SECONDS + "s",
            "web: {generate: {pages: 60, mean-size: 30KB, embedded: "
                + pick("0", "3", "4, shared: 2, hosts: 2")
                + (prefetch.equals("all-links") ? "" : pick("", ", drift: 1min"))
                + "}}",
            "freshness: " + pick("none", "{changes: 1min, max-age: 10s}"),
            "browsing: {min-dwell: 1s, max-dwell: 20s}",
            "links: {wlan: %s, cellular: %s, protocol: %s, dns: %s, keep-alive: %s, close-wakes: %s}"
                .formatted(
                    wlan.yaml,
                    cellular.yaml,
                    pick("http", "https", "h2"),
                    random.nextBoolean(),
                    pick("2s", "15s"),
                    random.nextBoolean()),
            "energy: " + pick("linear", "umts-rrc", "lte", "5g"),
            "delivery: " + pick("none", "pull", "push", "hybrid", "turns", "coded"),
            "prefetch: " + prefetch,
            "hoarding: {warm-up: 10, epoch: %s}".formatted(pick("40s", "10min")),
            "stations: {a: %s, b: %s}".formatted(station(0), station(pick(80, 200))),
            cellular.down == 0
                ? ""
                : pick("", "cells: {n: {at: [0, 90], load: 40%}, s: {at: [99, -90]}}"),
            pick("", "dead-zones: [{at: [100, 0], radius: 50m}]"),
            "events: " + events(),
            "devices:",
            "  walker: {count: 3, %s, move: {random-waypoint: {speed: %s, pause: 10s, within: {at: [100, 0], radius: 130m}}}}"
                .formatted(device(), pick("2m/s", "15m/s")),
            "  sitter: {count: 2, %s, start: a, arrive: 7s, script: [browse: 4min]}"
                .formatted(device()));
  }

  private String station(int x) {
    return "{at: [%d, 0]%s}"
        .formatted(
            x,
            pick(
                "",
                "",
                ", backhaul: {down: 2Mbit/s}",
                ", backhaul: {down: 5Mbit/s}, store: 400KB"));
  }

  private String device() {
    return "cache: %s, browser-cache: %s".formatted(pick("100KB", "1MB"), pick("0B", "200KB"));
  }

  private List<String> events() {
    List<String> events = new ArrayList<>();
    for (String target : List.of("a", "b", "directory", "backhaul")) {
      if (random.nextInt(3) == 0) {
        int from = random.nextInt(SECONDS / 2);
        int until = from + 1 + random.nextInt(SECONDS / 3);
        boolean link = target.equals("backhaul");
        events.add("{at: %ds, %s: %s}".formatted(from, link ? "cut" : "stop", target));
        events.add("{at: %ds, %s: %s}".formatted(until, link ? "heal" : "start", target));
        outages.add(new Outage(target, from, until));
      }
    }
    return events;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
