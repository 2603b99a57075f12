package org.hoardlab.scenario;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.geometry.Leg;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.link.LinkProfile;
import org.hoardlab.plugin.Choice;
import org.hoardlab.random.Seed;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Step;
import org.hoardlab.workload.mobility.Movement;
import org.hoardlab.workload.mobility.MovementModel;

/**
 * Devices that are set up alike. One that has no script, move, proxy or program stands and browses.
 *
 * @param count absent for a single device that has the group's name
 * @param cache the room for the hoard
 * @param profiles absent when the user names none
 * @param connections the most parallel HTTP connections
 * @param proxy the loopback port on which the device is an HTTP proxy
 * @param cellular the group's own link, or else the scenario's; absent for none
 * @param start where it is at first; absent only when its move chooses
 * @param script empty when it has none
 * @param run the program that each of its devices runs
 * @param prefetchBudget the cellular bytes that each may spend on prefetching; absent for no limit
 */
public record DeviceGroup(
    String name,
    OptionalInt count,
    Bytes cache,
    Bytes browserCache,
    Optional<ProfileMix> profiles,
    int connections,
    OptionalInt proxy,
    Optional<LinkProfile> cellular,
    Optional<Point> start,
    List<Step> script,
    Optional<Choice> move,
    Arrivals arrivals,
    Optional<Command> run,
    Optional<Bytes> prefetchBudget) {
  /** A group that runs no program, as release 0.2.0 makes it. */
  public DeviceGroup(
      String name,
      OptionalInt count,
      Bytes cache,
      Bytes browserCache,
      Optional<ProfileMix> profiles,
      int connections,
      OptionalInt proxy,
      Optional<LinkProfile> cellular,
      Optional<Point> start,
      List<Step> script,
      Optional<Choice> move,
      Arrivals arrivals) {
    this(
        name,
        count,
        cache,
        browserCache,
        profiles,
        connections,
        proxy,
        cellular,
        start,
        script,
        move,
        arrivals,
        Optional.empty(),
        Optional.empty());
  }

  public int size() {
    return count.orElse(1);
  }

  /** The devices' names: {@code name-1}, {@code name-2} and so on, or the name alone. */
  public List<String> names() {
    return IntStream.range(0, size()).mapToObj(this::nameOf).toList();
  }

  /** The name of the device at an index from 0. */
  public String nameOf(int index) {
    return count.isEmpty() ? name : name + "-" + (index + 1);
  }

  /** Whether its users ever choose pages themselves, from the browsing model or a log. */
  public boolean browses() {
    return script.isEmpty()
        ? proxy.isEmpty() && run.isEmpty()
        : script.stream()
            .anyMatch(it -> it instanceof Step.Browse || (it instanceof Step.Walk w && w.browse()));
  }

  /** The steps of its script that ask for a page. */
  public List<Step.Request> requests() {
    return steps(Step.Request.class).toList();
  }

  /** Its users' interests until a script changes them. */
  public ProfileMix firstMix() {
    return profiles.orElse(ProfileMix.DEFAULT);
  }

  /** Its users' interests at first, and after each change. */
  public List<ProfileMix> mixes() {
    return Stream.concat(Stream.of(firstMix()), steps(Step.Profiles.class).map(Step.Profiles::mix))
        .toList();
  }

  /** The distinct mixes of these groups. */
  public static List<ProfileMix> mixes(List<DeviceGroup> groups) {
    return groups.stream().flatMap(group -> group.mixes().stream()).distinct().toList();
  }

  /** When each of its devices appears, by {@code arrive}. */
  public long[] arrivalTimes(Seed seed) {
    return arrivals.times(size(), seed.derive("arrive").derive(name));
  }

  /** The same, or later where a track begins later. */
  public long[] arrivalTimes(Seed seed, Function<Choice, MovementModel> models) {
    long[] times = arrivalTimes(seed);
    move.map(models)
        .ifPresent(model -> Arrays.setAll(times, index -> times[index] + model.appears(index)));
    return times;
  }

  /**
   * How the device at an index from 0 moves, apart from the walks of a script, counted from its
   * arrival.
   */
  public Movement movement(int index, Seed seed, Function<Choice, MovementModel> models) {
    return move.map(it -> models.apply(it).movement(nameOf(index), index, seed, start.orElse(null)))
        .orElseGet(() -> new Movement(start.orElseThrow(), List.of(), false));
  }

  private <T extends Step> Stream<T> steps(Class<T> kind) {
    return script.stream().filter(kind::isInstance).map(kind::cast);
  }

  /** How long its script takes, leaving out the loading of the pages that it requests. */
  public Duration scriptDuration() {
    Duration total = Duration.ZERO;
    Point position = start.orElse(new Point(0, 0));
    for (Step step : script) {
      if (step instanceof Step.Wait wait) {
        total = total.plus(wait.duration());
      } else if (step instanceof Step.Browse browse) {
        total = total.plus(browse.duration());
      } else if (step instanceof Step.Walk walk) {
        total = total.plusNanos(Leg.walking(position, walk.to(), 0, walk.speed()).arrive());
        position = walk.to();
      }
    }
    return total;
  }
}
