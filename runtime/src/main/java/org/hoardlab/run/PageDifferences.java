package org.hoardlab.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.hoardlab.geometry.Area;
import org.hoardlab.geometry.Stay;
import org.hoardlab.hoarding.ProfileMix;
import org.hoardlab.input.Problem;
import org.hoardlab.plugin.Choice;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.scenario.Experiment;
import org.hoardlab.scenario.Scenario;
import org.hoardlab.scenario.Trial;
import org.hoardlab.scenario.WebSource;
import org.hoardlab.workload.browse.ModelledPopulation;
import org.hoardlab.workload.browse.Places;
import org.hoardlab.workload.mobility.MovementModel;

/** Finds the variants whose users view other pages than those of the first variant. */
final class PageDifferences {
  /**
   * An interval of browsing with the same profile mix in the same places. The length is in
   * nanoseconds.
   */
  private record Stretch(long length, ProfileMix mix, List<String> places) {}

  private final Function<Choice, MovementModel> models;

  PageDifferences(Function<Choice, MovementModel> models) {
    this.models = models;
  }

  /** One warning for each such variant, with the first cause that is found. */
  List<Problem> warnings(Experiment experiment) {
    Map<List<?>, Trial> firsts = new HashMap<>();
    Map<String, Problem> warnings = new LinkedHashMap<>();
    for (Trial trial : experiment.trials()) {
      Trial first = firsts.putIfAbsent(List.of(trial.sweep(), trial.repeat()), trial);
      if (first != null && !warnings.containsKey(trial.variant())) {
        cause(first.scenario(), trial.scenario())
            .ifPresent(cause -> warnings.put(trial.variant(), warning(first, trial, cause)));
      }
    }
    return Stream.concat(warnings.values().stream(), ofSweptStations(experiment).stream()).toList();
  }

  /** Warns if a sweep over the stations alone also changes the users' walks or pages. */
  private Optional<Problem> ofSweptStations(Experiment experiment) {
    Map<List<?>, Scenario> firsts = new HashMap<>();
    for (Trial trial : experiment.trials()) {
      Map<String, String> otherKeys = new HashMap<>(trial.sweep());
      otherKeys.keySet().removeIf(key -> key.equals("stations") || key.startsWith("stations."));
      Scenario scenario = trial.scenario();
      Scenario first =
          firsts.putIfAbsent(List.of(trial.variant(), otherKeys, trial.repeat()), scenario);
      if (first == null) {
        continue;
      }
      List<String> effects = new ArrayList<>();
      for (int i = 0; i < scenario.devices().size(); i++) {
        DeviceGroup group = scenario.devices().get(i);
        if (!group.move().equals(first.devices().get(i).move())) {
          effects.add(
              "the walks of %s, which devices.%s.move.%s.within would hold still"
                  .formatted(
                      Problem.quote(group.name()),
                      group.name(),
                      group.move().orElseThrow().name()));
        }
      }
      boolean placesMatter = !placesThatMatter(scenario).equals(Places.NONE);
      if (placesMatter && (cause(first, scenario).isPresent() || !effects.isEmpty())) {
        effects.add("the pages that people view, which browsing.places: 1 would hold still");
      }
      if (!effects.isEmpty()) {
        return Optional.of(
            experiment.problem(
                scenario::equals,
                "sweep",
                "with the stations it changes "
                    + String.join(", and ", effects)
                    + "; that alone can make the figures differ"));
      }
    }
    return Optional.empty();
  }

  private static Problem warning(Trial first, Trial other, String cause) {
    return new Problem(
        "variants",
        0,
        "%s and %s see different pages, because %s; that alone can make their figures differ"
            .formatted(Problem.quote(first.variant()), Problem.quote(other.variant()), cause));
  }

  private Optional<String> cause(Scenario a, Scenario b) {
    List<DeviceGroup> ours = viewers(a);
    List<DeviceGroup> theirs = viewers(b);
    boolean browsed = ours.stream().anyMatch(DeviceGroup::browses);
    if (!a.web().equals(b.web())) {
      return Optional.of("their webs differ");
    } else if (a.seed() != b.seed() && (browsed || a.web() instanceof WebSource.Generated)) {
      return Optional.of("their seeds differ");
    } else if (!names(ours).equals(names(theirs))) {
      return Optional.of("different devices view pages in them");
    } else if (browsed && !a.browsing().equals(b.browsing())) {
      return Optional.of("their browsing settings differ");
    } else if (browsed
        && replays(a)
        && a.hoarding().warmUp().share() != b.hoarding().warmUp().share()) {
      return Optional.of("their warm-ups leave different users of the log to replay");
    } else if (!replays(a) && usesProfiles(ours) && !profiles(a).equals(profiles(b))) {
      return Optional.of("they name different profiles, among which the pages are divided");
    }
    for (int i = 0; i < ours.size(); i++) {
      Optional<String> cause = cause(a, ours.get(i), b, theirs.get(i));
      if (cause.isPresent()) {
        return Optional.of("the users of " + Problem.quote(ours.get(i).name()) + " " + cause.get());
      }
    }
    return Optional.empty();
  }

  private Optional<String> cause(Scenario a, DeviceGroup ours, Scenario b, DeviceGroup theirs) {
    if (!ours.requests().equals(theirs.requests())) {
      return Optional.of("have different requests in their script");
    } else if (settings(a, ours).equals(settings(b, theirs))) {
      return Optional.empty();
    }
    Places here = placesThatMatter(a);
    Places there = placesThatMatter(b);
    IntFunction<Itinerary> ourWays = Itinerary.of(a, ours, models);
    IntFunction<Itinerary> theirWays = Itinerary.of(b, theirs, models);
    for (int device = 0; device < ours.size(); device++) {
      List<Stretch> one = stretches(a, ourWays.apply(device), here);
      List<Stretch> other = stretches(b, theirWays.apply(device), there);
      if (length(one) != length(other)) {
        return Optional.of("browse for different lengths of time");
      } else if (!one.equals(other)) {
        return Optional.of(
            ours.mixes().equals(theirs.mixes())
                ? "browse in different zones or hoarding areas"
                : "have different profiles");
      }
    }
    return Optional.empty();
  }

  /**
   * The settings that determine a group's stretches, apart from those already compared for the
   * whole trial.
   */
  private static List<?> settings(Scenario scenario, DeviceGroup group) {
    return List.of(
        scenario.duration(),
        scenario.zones(),
        scenario.stations(),
        group.browses(),
        group.profiles(),
        group.start(),
        group.script(),
        group.move(),
        group.arrivals());
  }

  private static List<Stretch> stretches(Scenario scenario, Itinerary itinerary, Places places) {
    List<Stretch> stretches = new ArrayList<>();
    for (Itinerary.Part part : itinerary.parts()) {
      if (part.browsing()) {
        ProfileMix mix = replays(scenario) ? ProfileMix.DEFAULT : part.mix();
        long from = part.leg().depart();
        for (long until : crossings(part, places)) {
          List<String> around = places.at(part.leg().positionAt(from + (until - from) / 2));
          extend(stretches, new Stretch(until - from, mix, around));
          from = until;
        }
      }
    }
    return stretches;
  }

  /** The times at which the device crosses a place's border, and then the end of the part. */
  private static Set<Long> crossings(Itinerary.Part part, Places places) {
    NavigableSet<Long> times = new TreeSet<>(Set.of(part.until()));
    for (Area area : places.shapes()) {
      for (Stay stay : area.stays(part.leg())) {
        times.add(stay.enter());
        times.add(stay.leave());
      }
    }
    return times.subSet(part.leg().depart(), false, part.until(), true);
  }

  private static void extend(List<Stretch> stretches, Stretch next) {
    int last = stretches.size() - 1;
    long length = next.length();
    if (last >= 0
        && stretches.get(last).mix().equals(next.mix())
        && stretches.get(last).places().equals(next.places())) {
      length += stretches.remove(last).length();
    }
    stretches.add(new Stretch(length, next.mix(), next.places()));
  }

  private static long length(List<Stretch> stretches) {
    return stretches.stream().mapToLong(Stretch::length).sum();
  }

  private static Places placesThatMatter(Scenario scenario) {
    return replays(scenario) || scenario.browsing().places() == 1 ? Places.NONE : scenario.places();
  }

  private static List<DeviceGroup> viewers(Scenario scenario) {
    return scenario.devices().stream()
        .filter(group -> group.browses() || !group.requests().isEmpty())
        .toList();
  }

  private static List<List<?>> names(List<DeviceGroup> groups) {
    return groups.stream().<List<?>>map(group -> List.of(group.name(), group.count())).toList();
  }

  private static boolean usesProfiles(List<DeviceGroup> groups) {
    return groups.stream()
        .anyMatch(
            group -> group.browses() && !ModelledPopulation.profiles(group.mixes()).isEmpty());
  }

  private static List<String> profiles(Scenario scenario) {
    return ModelledPopulation.profiles(DeviceGroup.mixes(scenario.devices()));
  }

  private static boolean replays(Scenario scenario) {
    return scenario.web() instanceof WebSource.Log;
  }
}
