package org.hoardlab.device;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hoardlab.delivery.Delivery;
import org.hoardlab.energy.PowerModel;
import org.hoardlab.geometry.Area;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.hoarding.SessionRules;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Settings;
import org.hoardlab.prefetching.Predictor;
import org.hoardlab.protocol.Outages;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Browsing;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.mobility.Movement;

/** All that a scenario says about one device. */
public record DevicePlan(
    UserPlan user, Hardware hardware, Surroundings surroundings, Methods methods, Seed seed) {
  /**
   * What the user does.
   *
   * @param arrival when the device appears and its user begins
   * @param script empty for a user who moves and perhaps browses all the while
   * @param movement for a user with a script or without a move, only the start
   * @param browses whether a user without a script browses
   * @param browsing called at most once, and only if the user browses
   * @param duration of the run; absent if it ends with the last script
   */
  public record UserPlan(
      long arrival,
      List<Step> script,
      Movement movement,
      ProfileMix mix,
      boolean browses,
      Supplier<Browsing> browsing,
      Optional<Duration> duration) {}

  /**
   * The device's storage and radios.
   *
   * @param connections the most parallel HTTP/1.1 connections to a host
   * @param keepAlive how long an idle connection stays open
   * @param closeWakes whether closing an idle connection wakes the radio
   * @param dns whether each new host needs a DNS lookup
   */
  public record Hardware(
      Bytes hoard,
      Bytes browserCache,
      int connections,
      Duration keepAlive,
      boolean closeWakes,
      boolean dns,
      Optional<LinkProfile> wlan,
      Optional<LinkProfile> cellular,
      PowerModel power) {}

  /**
   * The map, as far as a device knows it.
   *
   * @param zones for which stations learn separately
   * @param deadZones where there is no cellular service
   * @param cells where each cell's mast stands
   * @param stops when a station is stopped, which a device notices as its beacons cease
   */
  public record Surroundings(
      Map<String, Area> zones,
      List<Area> deadZones,
      Map<String, Point> cells,
      Function<String, Outages> stops) {}

  /**
   * How the device gets pages ahead of need.
   *
   * @param html the document at a URL, byte for byte what the origin server sends
   * @param brokered whether the device tells the broker of its fetches
   * @param prefetchBudget the cellular bytes that prefetches may take
   */
  public record Methods(
      Delivery delivery,
      Settings deliverySettings,
      SessionRules sessionRules,
      Optional<Predictor> predictor,
      Function<String, String> html,
      boolean brokered,
      long prefetchBudget) {}
}
