package org.hoardlab.scenario.language;

import static org.hoardlab.scenario.language.Scalars.SIZE;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoardlab.scenario.Arrivals;
import org.hoardlab.scenario.DeviceGroup;
import org.hoardlab.units.Bytes;
import org.hoardlab.units.Point;
import org.hoardlab.workload.browse.Step;

/** The keys of {@code devices}. */
final class DeviceKeys {
  private static final Type<Integer> COUNT = Scalars.whole(1, Limits.DEVICES);
  private static final Pattern MEMBER = Pattern.compile("(.*)-([1-9][0-9]{0,8})");

  static final Type<List<DeviceGroup>> DEVICES =
      group()
          .byName("device group", Limits.DEVICES)
          .map(Type::named)
          .where(it -> !it.isEmpty(), "has none; add a device")
          .where(
              it -> it.stream().mapToLong(DeviceGroup::size).sum() <= Limits.DEVICES,
              Limits.exceeded(Limits.DEVICES, "devices"))
          .check(DeviceKeys::checkTogether);

  private DeviceKeys() {}

  /** The counted group that has a device of this name. */
  static Optional<String> groupOf(String device, Place place) {
    Matcher member = MEMBER.matcher(device);
    return member.matches()
        ? place
            .peek(COUNT, "devices", member.group(1), "count")
            .filter(count -> Integer.parseInt(member.group(2)) <= count)
            .map(count -> member.group(1))
        : Optional.empty();
  }

  private static Type<Function<String, DeviceGroup>> group() {
    Section s = new Section("device group");
    var count =
        s.optional(
            "count",
            COUNT,
            "one, with the group's name",
            "How many devices; they are named `group-1`, `group-2` and so on.");
    var cache = s.key("cache", SIZE, "2MB", "The room for the hoard.");
    var browserCache =
        s.key(
            "browser-cache",
            SIZE,
            "5MB",
            "The room for fetched pages; the least recently used go first.");
    var profiles =
        s.optional(
            "profiles",
            ScriptKeys.MIX,
            "",
            "The user's interests. The shares are scaled to sum to 1.");
    var connections =
        s.key(
            "connections",
            Scalars.whole(1, 64),
            6,
            "The most parallel HTTP/1.1 connections to one host.");
    var cellular =
        s.optional(
            "cellular",
            LinkKeys.DEVICE_CELLULAR,
            "`links.cellular`",
            "A cellular link of the group's own.");
    var prefetchOver =
        s.optional(
            "prefetch-over",
            Scalars.words("link", List.of("any", "wlan")),
            "any",
            "With `wlan`, nothing is prefetched over the cellular link.");
    var budget =
        s.optional(
            "budget",
            SIZE,
            "no limit",
            "The most cellular bytes that each device spends on prefetching, in a whole trial.");
    var proxy =
        s.optional(
            "proxy",
            Scalars.whole(1, 65_535),
            "",
            "Makes a single device an HTTP proxy on this loopback port.");
    var run =
        s.optional(
            "run",
            ProgramKeys.COMMAND,
            "",
            "A [program](programs.md) that each device runs from its start, with its name in `HOARDLAB_DEVICE`.");
    var start =
        s.optional(
            "start",
            GeographyKeys.POSITION,
            "`[0, 0]`, or as the move chooses",
            "Where it is at first.");
    var arrive =
        s.optional(
            "arrive",
            arrivals(),
            "all at time 0",
            "Spreads the devices' starts. Until its own, a device is nowhere and spends nothing.");
    var script =
        s.alternative(
            "script",
            ScriptKeys.SCRIPT,
            "What it does, step by step. With no script, move, proxy or `run` it stands and browses.");
    var move =
        s.alternative(
            "move",
            MoveKeys.MOVE,
            "How it moves, browsing all the while unless it runs a program.");
    return s.build(
        v -> {
          Place place = v.place();
          Problems problems = new Problems();

          if (v.find(count).orElse(1) > 1) {
            problems.run(() -> v.forbid(proxy, "is for a single device; remove count"));
          }
          boolean wlanOnly = v.find(prefetchOver).filter("wlan"::equals).isPresent();
          if (wlanOnly) {
            problems.run(
                () ->
                    v.forbid(
                        budget, "does nothing with prefetch-over: wlan; remove one of the two"));
          }
          boolean ends = v.has(script) || (v.has(run) && !v.has(proxy));
          if (!ends && place.find("duration").isEmpty()) {
            problems.add(
                place.refusal(
                    "has no script, so the run has no end; add a top-level duration, like 1h"));
          }

          problems.throwIfAny();
          Optional<Point> at = v.has(move) ? v.find(start) : Optional.of(v.get(start, "[0, 0]"));
          return name ->
              new DeviceGroup(
                  name,
                  optionalInt(v.find(count)),
                  v.get(cache),
                  v.get(browserCache),
                  v.find(profiles),
                  v.get(connections),
                  optionalInt(v.find(proxy)),
                  v.find(cellular).orElseGet(() -> LinkKeys.sharedCellular(place)),
                  at,
                  v.find(script).orElse(List.of()),
                  v.find(move),
                  v.find(arrive).orElse(Arrivals.TOGETHER),
                  v.find(run),
                  wlanOnly ? Optional.of(new Bytes(0)) : v.find(budget));
        });
  }

  private static Type<Arrivals> arrivals() {
    Section s = new Section("arrivals");
    return s.oneOf(
        List.of(
            s.shorthand(
                s.alternative(
                    "every",
                    Scalars.TIME.map(gap -> new Arrivals(gap, false)),
                    "The time from one device to the next.")),
            s.alternative(
                "poisson",
                Scalars.TIME.map(gap -> new Arrivals(gap, true)),
                "The mean of that time, for a Poisson process.")));
  }

  private static OptionalInt optionalInt(Optional<Integer> value) {
    return value.map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  private static void checkTogether(List<DeviceGroup> groups, Place devices) {
    Problems problems = new Problems();
    Set<Integer> ports = new HashSet<>();
    for (DeviceGroup group : groups) {
      Place place = devices.at(group.name());
      if (group.proxy().isPresent() && !ports.add(group.proxy().getAsInt())) {
        problems.add(place.at("proxy").refusal("another device has this port; choose another"));
      }
      if (group.scriptDuration().toHours() > Limits.SCRIPT_HOURS) {
        problems.add(
            place.at("script").refusal("takes " + Limits.exceeded(Limits.SCRIPT_HOURS, "hours")));
      }
      if ((double) group.arrivals().gap().toSeconds() * (group.size() - 1)
          > Limits.SCRIPT_HOURS * 3_600.0) {
        problems.add(
            place.at("arrive").refusal("takes " + Limits.exceeded(Limits.SCRIPT_HOURS, "hours")));
      }
      int on = group.script().indexOf(new Step.Cellular(true));
      if (on >= 0 && group.cellular().isEmpty()) {
        problems.add(
            place
                .at("script", Integer.toString(on))
                .refusal("the device has no cellular link to turn on; give it one"));
      }
    }
    problems.throwIfAny();
  }
}
