package org.hoardlab.scenario.language;

import java.time.Duration;
import java.util.Optional;
import org.hoardlab.link.Access;

/** The keys of a WLAN for finding it, joining it and waking. */
final class AccessKeys {
  private static final String INHERITED = "the profile's";

  private final Key<Access.Scan> scan;
  private final Key<Access.Join> join;
  private final Key<Duration> wake;

  AccessKeys(Section s) {
    scan = s.optional("scan", scan(), INHERITED, "How an unassociated device scans for stations.");
    join =
        s.optional(
            "join",
            join(),
            INHERITED,
            "The time for association and addressing. A single duration is exact.");
    wake =
        s.optional(
            "wake",
            Scalars.TIME.where(it -> it.toSeconds() < 60, "must be under 1min"),
            INHERITED,
            "The time that a sleeping radio needs before a transfer.");
  }

  /** An ideal profile's zeros are left out of the filled-in scenario. */
  Access onTopOf(Access base, Values v) {
    if (base.equals(Access.FREE)) {
      return new Access(
          v.find(scan).orElse(base.scan()),
          v.find(join).orElse(base.join()),
          v.find(wake).orElse(base.wake()));
    }
    return new Access(
        v.get(scan, base.scan().interval()),
        v.get(
            join,
            "{median: %s, sigma: %s}"
                .formatted(
                    Scalars.write(base.join().median()), Scalars.write(base.join().sigma()))),
        v.get(wake, base.wake()));
  }

  private static Type<Access.Scan> scan() {
    Access.Scan usual = Access.USUAL.scan();
    Section s = new Section("scan");
    var interval =
        s.shorthand(
            s.key(
                "interval",
                Scalars.TIME,
                usual.interval(),
                "From the start of one scan to that of the next. With 0s, a station is found at once and for nothing."));
    var look =
        s.key(
            "look",
            Scalars.TIME,
            usual.look(),
            "How long one scan keeps the radio on; at most the interval.");
    var backOff =
        s.optional(
            "back-off",
            backOff().orNone(),
            "none",
            "Lengthens the interval while scans find nothing. `{}` is Android's.");
    return s.build(
        v -> {
          Optional<Access.BackOff> longer = v.find(backOff).flatMap(it -> it);
          return new Access.Scan(
              v.get(interval), v.get(look), longer.filter(unused -> !v.get(interval).isZero()));
        });
  }

  private static Type<Access.BackOff> backOff() {
    Access.BackOff usual = Access.BackOff.ANDROID;
    Section s = new Section("back-off");
    var after =
        s.key(
            "after",
            Scalars.whole(1, 1_000),
            usual.after(),
            "How many scans come at the basic `interval`.");
    var moving =
        s.key(
            "moving",
            Scalars.TIME,
            usual.moving(),
            "The interval after those, while the device moves.");
    var still = s.key("still", Scalars.TIME, usual.still(), "The same while it stands still.");
    return s.build(v -> new Access.BackOff(v.get(after), v.get(moving), v.get(still)));
  }

  private static Type<Access.Join> join() {
    Section s = new Section("join");
    var median =
        s.shorthand(
            s.key(
                "median",
                Scalars.TIME,
                Access.USUAL.join().median(),
                "Half of the associations take longer."));
    var sigma =
        s.key(
            "sigma",
            Scalars.NUMBER,
            0,
            "The deviation of the time's logarithm. With 0, every association takes the median.");
    return s.build(v -> new Access.Join(v.get(median), v.get(sigma)));
  }
}
