package org.hoardlab.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Leg;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.plugin.Choice;
import org.hoardlab.random.Seed;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.mobility.Movement;
import org.hoardlab.workload.mobility.MovementModel;

/**
 * Where a device will be during a trial and what its user does there, as far as that is known
 * beforehand. Scripted requests are assumed to take no time.
 */
record Itinerary(List<Part> parts) {
  /** A walk and the pause after it, which lasts to the time {@code until}. */
  public record Part(Leg leg, long until, ProfileMix mix, boolean browsing) {}

  /**
   * The itineraries of a group's devices, by index from 0. Each counts time from its device's
   * arrival.
   */
  public static IntFunction<Itinerary> of(
      Scenario scenario, DeviceGroup group, Function<Choice, MovementModel> models) {
    Seed seed = new Seed(scenario.seed());
    long[] arrivals = group.arrivalTimes(seed, models);
    return index -> {
      long end =
          scenario.duration().map(it -> it.toNanos() - arrivals[index]).orElse(Long.MAX_VALUE);
      if (end <= 0) {
        return new Itinerary(List.of());
      }
      return new Itinerary(
          group.script().isEmpty()
              ? moving(group, group.movement(index, seed, models), end)
              : scripted(group, end));
    };
  }

  public boolean enters(Area area) {
    return parts.stream()
        .anyMatch(
            part -> area.stays(part.leg()).stream().anyMatch(stay -> stay.enter() <= part.until()));
  }

  private static List<Part> moving(DeviceGroup group, Movement movement, long end) {
    List<Part> parts = new ArrayList<>();
    Leg leg = Leg.standing(movement.start(), 0);
    for (Leg next : movement.legs()) {
      if (next.depart() >= end) {
        break;
      }
      parts.add(new Part(leg, next.depart(), group.firstMix(), group.browses()));
      leg = next;
    }
    long stop = Math.min(end, movement.end());
    parts.add(new Part(leg, stop, group.firstMix(), group.browses()));
    if (stop < end) {
      parts.add(new Part(Leg.standing(leg.to(), stop), end, group.firstMix(), false));
    }
    return parts;
  }

  private static List<Part> scripted(DeviceGroup group, long end) {
    List<Part> parts = new ArrayList<>();
    ProfileMix mix = group.firstMix();
    Point position = group.start().orElseThrow();
    long time = 0;
    for (Step step : group.script()) {
      Leg leg = Leg.standing(position, time);
      boolean browsing = false;
      if (step instanceof Step.Wait wait) {
        time += wait.duration().toNanos();
      } else if (step instanceof Step.Browse browse) {
        time += browse.duration().toNanos();
        browsing = true;
      } else if (step instanceof Step.Walk walk) {
        leg = Leg.walking(position, walk.to(), time, walk.speed());
        position = walk.to();
        time = leg.arrive();
        browsing = walk.browse();
      } else if (step instanceof Step.Profiles change) {
        mix = change.mix();
      }
      if (leg.depart() < end) {
        parts.add(new Part(leg, Math.min(time, end), mix, browsing));
      }
    }
    return parts;
  }
}
