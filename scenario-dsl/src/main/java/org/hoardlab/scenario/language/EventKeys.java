package org.hoardlab.scenario.language;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hoardlab.scenario.Event;
import org.hoardlab.scenario.Scenario;

/** The keys of {@code events}. */
final class EventKeys {
  static final Type<List<Event>> EVENTS = event().list().resolve(EventKeys::inOrder);

  private EventKeys() {}

  private static Type<Event> event() {
    Section s = new Section("event");
    var at =
        s.required(
            "at", Scalars.TIME.check(EventKeys::checkWithinRun), "The time since the run began.");
    Type<String> agent = GeographyKeys.stationOr(Scenario.DIRECTORY);
    Type<String> backhaul = GeographyKeys.stationOr(Event.BACKHAUL);
    var stop = s.alternative("stop", agent, "Stops a station, or `directory`.");
    var start =
        s.alternative("start", agent, "Starts it again, with the state that it had stored.");
    var cut =
        s.alternative(
            "cut",
            backhaul,
            "Cuts a station off from the other stations, and from the origin server if it has a backhaul; `backhaul` cuts all.");
    var heal = s.alternative("heal", backhaul, "Ends such a cut.");
    return s.build(
        v -> {
          String target = v.chosen(List.of(stop, start, cut, heal));
          Event.Action action =
              Stream.of(Event.Action.values())
                  .filter(it -> v.place().node().get(Scalars.write(it)).isPresent())
                  .findFirst()
                  .orElseThrow();
          return new Event(v.get(at), action, target);
        });
  }

  private static void checkWithinRun(Duration at, Place place) {
    place
        .peek(Scalars.SOME_TIME, "duration")
        .ifPresent(
            end ->
                place.require(
                    at.compareTo(end) <= 0,
                    "is after the run's duration of "
                        + Scalars.write(end)
                        + "; move it or run longer"));
  }

  /** Sorts by time, and refuses an event that would change nothing. */
  private static List<Event> inOrder(List<Event> events, Place place) {
    List<Integer> order =
        IntStream.range(0, events.size())
            .boxed()
            .sorted(Comparator.comparing(i -> events.get(i).at()))
            .toList();
    Set<String> stopped = new HashSet<>();
    Set<String> cut = new HashSet<>();
    Problems problems = new Problems();
    for (int i : order) {
      Event event = events.get(i);
      String target = event.target();
      Set<String> ends = target.equals(Event.BACKHAUL) ? place.names("stations") : Set.of(target);
      String fault =
          switch (event.action()) {
            case STOP -> stopped.add(target) ? "" : "is already stopped; start it first";
            case START -> stopped.remove(target) ? "" : "is running by then; stop it first";
            case CUT -> cut.addAll(ends) ? "" : "is already cut; heal it first";
            case HEAL -> cut.removeAll(ends) ? "" : "is not cut by then; cut it first";
          };
      if (!fault.isEmpty()) {
        problems.add(place.at(Integer.toString(i)).refusal(target + " " + fault));
      }
    }
    problems.throwIfAny();
    return order.stream().map(events::get).toList();
  }
}
